import { declareConstant, printConstraints, printDeclarations, printLiteral } from './declarations.mjs';

const printLimits = (node) =>
  printConstraints(node, {
    minLength: (limit) => `.min(${limit})`,
    maxLength: (limit) => `.max(${limit})`,
    minimum: (limit) => `.min(${limit})`,
    maximum: (limit) => `.max(${limit})`,
  }).join('');

/** Returns source that imports `z` and declares `schema`, uncompiled. */
export function printZod(root, { keepUnknown = false } = {}) {
  const createPrinters = (print) => {
    function printProperty({ key, type, isOptional, defaultValue }) {
      if (defaultValue !== undefined) return `${key}: ${print(type)}.default(${printLiteral(defaultValue)})`;
      return `${key}: ${print(type)}${isOptional ? '.optional()' : ''}`;
    }
    return {
      string: (node) => `z.${node.format ?? 'string'}()${printLimits(node)}`,
      number: (node) => `z.${node.isInteger ? 'int' : 'number'}()${printLimits(node)}`,
      boolean: () => 'z.boolean()',
      date: () => 'z.date()',
      json: () => 'z.json()',
      literal: ({ values }) =>
        values.length > 1 && typeof values[0] === 'string'
          ? `z.enum(${printLiteral(values)})`
          : `z.literal(${printLiteral(values.length > 1 ? values : values[0])})`,
      nullable: ({ inner }) => `${print(inner)}.nullable()`,
      array: ({ element }) => `z.array(${print(element)})`,
      tuple: ({ elements }) => `z.tuple([${elements.map(print)}])`,
      record: ({ element }) => `z.record(z.string(), ${print(element)})`,
      set: ({ element }) => `z.set(${print(element)})`,
      map: ({ element }) => `z.map(z.string(), ${print(element)})`,
      object: ({ properties }) => `z.${keepUnknown ? 'looseObject' : 'object'}({ ${properties.map(printProperty)} })`,
      union: ({ members, discriminant }) =>
        discriminant
          ? `z.discriminatedUnion('${discriminant}', [${members.map(print)}])`
          : `z.union([${members.map(print)}])`,
      reference: ({ name }) => `z.lazy(() => ${name})`,
    };
  };
  return `import * as z from 'zod';\n${printDeclarations(root, 'schema', createPrinters, declareConstant)}`;
}
