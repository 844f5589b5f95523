import { printConstraints, printDeclarations, printLiteral } from './declarations.mjs';

const JSON_TYPE = 'null | boolean | number | string | Json[] | { [key: string]: Json }';

/** guardsmith and typia name their markers alike, except for `integerMarker`. Both are imported as `tags`. */
function printTypes(root, integerMarker) {
  const printMarkers = (node) =>
    printConstraints(node, {
      format: (format) => `Format<'${format}'>`,
      minLength: (limit) => `MinLength<${limit}>`,
      maxLength: (limit) => `MaxLength<${limit}>`,
      isInteger: () => integerMarker,
      minimum: (limit) => `Minimum<${limit}>`,
      maximum: (limit) => `Maximum<${limit}>`,
    });
  const printPrimitive = (node) => [node.kind, ...printMarkers(node)].join(' & tags.');

  const createPrinters = (print, declare) => {
    function printProperty({ key, type, isOptional, defaultValue }) {
      if (defaultValue !== undefined) return `${key}: (${print(type)}) & tags.Default<${printLiteral(defaultValue)}>`;
      return `${key}${isOptional ? '?' : ''}: ${print(type)}`;
    }
    return {
      string: printPrimitive,
      number: printPrimitive,
      boolean: printPrimitive,
      date: () => 'Date',
      json: () => declare('Json', JSON_TYPE),
      literal: ({ values }) => values.map(printLiteral).join(' | '),
      nullable: ({ inner }) => `${print(inner)} | null`,
      array: ({ element }) => `(${print(element)})[]`,
      tuple: ({ elements }) => `[${elements.map(print).join(', ')}]`,
      record: ({ element }) => `{ [key: string]: ${print(element)} }`,
      set: ({ element }) => `Set<${print(element)}>`,
      map: ({ element }) => `Map<string, ${print(element)}>`,
      object: ({ properties }) => `{ ${properties.map(printProperty).join('; ')} }`,
      union: ({ members }) => members.map(print).join(' | '),
    };
  };
  return printDeclarations(root, 'Root', createPrinters, (name, source) => `type ${name} = ${source};`);
}

/** Returns source that declares the type `Root`. */
export const printGuardsmith = (root) => `import type * as tags from 'guardsmith';\n${printTypes(root, 'Integer')}`;

/** Returns source that imports `typia` and declares the type `Root`. */
export const printTypia = (root) => `import typia, { type tags } from 'typia';\n${printTypes(root, "Type<'int32'>")}`;
