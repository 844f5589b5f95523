import { declareConstant, printConstraints, printDeclarations, printLiteral } from './declarations.mjs';

const printLimits = (node) =>
  printConstraints(node, {
    minLength: (limit) => `.with(S.minLength, ${limit})`,
    maxLength: (limit) => `.with(S.maxLength, ${limit})`,
    minimum: (limit) => `.with(S.gte, ${limit})`,
    maximum: (limit) => `.with(S.lte, ${limit})`,
  }).join('');

/** Returns source that imports `S` and declares `schema`. */
export function printSury(root) {
  const createPrinters = (print) => {
    const printProperty = ({ key, type, isOptional }) =>
      `${key}: ${isOptional ? `S.optional(${print(type)})` : print(type)}`;
    return {
      // `S.url` is an instance of URL, not a string.
      string: (node) => `S.${node.format === 'url' ? 'httpUrl' : (node.format ?? 'string')}${printLimits(node)}`,
      number: (node) => `S.${node.isInteger ? 'integer' : 'number'}${printLimits(node)}`,
      boolean: () => 'S.boolean',
      date: () => 'S.date',
      literal: ({ values }) =>
        values.length > 1 ? `S.union(${printLiteral(values)})` : `S.literal(${printLiteral(values[0])})`,
      nullable: ({ inner }) => `S.union([${print(inner)}, null])`,
      array: ({ element }) => `S.array(${print(element)})`,
      object: ({ properties }) => `S.schema({ ${properties.map(printProperty)} })`,
      union: ({ members }) => `S.union([${members.map(print)}])`,
      recursive: ({ name, body }) => `S.recursive('${name}', (${name}) => ${print(body)})`,
    };
  };
  return `import * as S from 'sury';\n${printDeclarations(root, 'schema', createPrinters, declareConstant)}`;
}
