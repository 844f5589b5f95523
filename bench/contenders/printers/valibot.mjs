import { declareConstant, printConstraints, printDeclarations, printLiteral } from './declarations.mjs';

const JSON_SCHEMA = `v.lazy(() => JsonValue);
const JsonValue = v.union([v.string(), v.number(), v.boolean(), v.null(), v.array(Json), v.record(v.string(), Json)])`;

function printPrimitive(node) {
  const actions = printConstraints(node, {
    format: (format) => `v.${format}()`,
    minLength: (limit) => `v.minLength(${limit})`,
    maxLength: (limit) => `v.maxLength(${limit})`,
    isInteger: () => 'v.integer()',
    minimum: (limit) => `v.minValue(${limit})`,
    maximum: (limit) => `v.maxValue(${limit})`,
  });
  return actions.length > 0 ? `v.pipe(v.${node.kind}(), ${actions})` : `v.${node.kind}()`;
}

/** Returns source that imports `v` and declares `schema`. */
export function printValibot(root, { keepUnknown = false } = {}) {
  const createPrinters = (print, declare) => {
    const printProperty = ({ key, type, isOptional }) =>
      `${key}: ${isOptional ? `v.optional(${print(type)})` : print(type)}`;
    return {
      string: printPrimitive,
      number: printPrimitive,
      boolean: printPrimitive,
      date: printPrimitive,
      json: () => declare('Json', JSON_SCHEMA),
      literal: ({ values }) =>
        values.length > 1 ? `v.picklist(${printLiteral(values)})` : `v.literal(${printLiteral(values[0])})`,
      nullable: ({ inner }) => `v.nullable(${print(inner)})`,
      array: ({ element }) => `v.array(${print(element)})`,
      set: ({ element }) => `v.set(${print(element)})`,
      map: ({ element }) => `v.map(v.string(), ${print(element)})`,
      object: ({ properties }) => `v.${keepUnknown ? 'looseObject' : 'object'}({ ${properties.map(printProperty)} })`,
      union: ({ members, discriminant }) =>
        discriminant ? `v.variant('${discriminant}', [${members.map(print)}])` : `v.union([${members.map(print)}])`,
      reference: ({ name }) => `v.lazy(() => ${name})`,
    };
  };
  return `import * as v from 'valibot';\n${printDeclarations(root, 'schema', createPrinters, declareConstant)}`;
}
