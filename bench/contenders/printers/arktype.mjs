import { declareConstant, printConstraints, printDeclarations, printLiteral } from './declarations.mjs';

function printPrimitive(node) {
  const keyword = [node.kind, node.format, node.isInteger && 'integer'].filter(Boolean).join('.');
  const limits = printConstraints(node, {
    minLength: (limit) => `.atLeastLength(${limit})`,
    maxLength: (limit) => `.atMostLength(${limit})`,
    minimum: (limit) => `.atLeast(${limit})`,
    maximum: (limit) => `.atMost(${limit})`,
  });
  return `type('${keyword}')${limits.join('')}`;
}

/** Returns source that imports `type` and declares `schema`. */
export function printArkType(root) {
  const createPrinters = (print) => ({
    string: printPrimitive,
    number: printPrimitive,
    boolean: printPrimitive,
    date: () => `type('Date')`,
    literal: ({ values }) => `type.enumerated(${values.map(printLiteral)})`,
    nullable: ({ inner }) => `${print(inner)}.or('null')`,
    array: ({ element }) => `${print(element)}.array()`,
    object: ({ properties }) =>
      `type({ ${properties.map(({ key, type, isOptional }) => `'${key}${isOptional ? '?' : ''}': ${print(type)}`)} })`,
  });
  return `import { type } from 'arktype';\n${printDeclarations(root, 'schema', createPrinters, declareConstant)}`;
}
