// An application in which every file creates a schema of the same wide type.
import { times } from '../lib/random.mjs';

const FIELD_TYPES = [
  'string',
  'number',
  'boolean',
  "string & Format<'email'>",
  'number & Integer & Minimum<0>',
  'string | null',
  "'draft' | 'active' | 'archived'",
  'Date',
  'string[]',
  'string & MinLength<1> & MaxLength<100>',
];

export const FIELD_COUNT = 50;

const printField = (index) =>
  `  field${index}${index % 7 === 6 ? '?' : ''}: ${FIELD_TYPES[index % FIELD_TYPES.length]};`;

const MODEL = `import type { Format, Integer, MaxLength, Minimum, MinLength } from 'guardsmith';

export interface Customer {
${times(FIELD_COUNT, printField).join('\n')}
}
`;

const printRoute = (index) => `import { schemaFor } from 'guardsmith';
import type { Customer } from './model.js';

const schema = schemaFor<Customer>();

export const handle${index} = (body: unknown) => schema.parse(body);
`;

/** Returns the source of each file, by file name. The entry is `index.ts`. */
export function generateRepeatedSchemaProject(fileCount) {
  return Object.fromEntries([
    [
      'tsconfig.json',
      JSON.stringify({ compilerOptions: { strict: true, module: 'preserve', lib: ['es2022'], types: [] } }),
    ],
    ['model.ts', MODEL],
    ['index.ts', times(fileCount, (index) => `export * from './route${index}.js';\n`).join('')],
    ...times(fileCount, (index) => [`route${index}.ts`, printRoute(index)]),
  ]);
}
