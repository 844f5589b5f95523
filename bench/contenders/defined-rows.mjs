// The source of each contender's module for a row that has a `definition`, by the row's `operation`. The modules export
// `run` and `getIssuePaths`, as described in requests/index.mjs.
import { printArkType } from './printers/arktype.mjs';
import { printSury } from './printers/sury.mjs';
import { printGuardsmith, printTypia } from './printers/typescript.mjs';
import { printValibot } from './printers/valibot.mjs';
import { printZod } from './printers/zod.mjs';

const PRINTERS = {
  guardsmith: (definition) => `import * as guardsmith from 'guardsmith';\n${printGuardsmith(definition)}`,
  sury: printSury,
  zod: (definition, options) => `${printZod(definition, options)}\nconst compiled = z.compile(schema);`,
  typia: printTypia,
  arktype: printArkType,
  valibot: printValibot,
};

const exportRun = (source) => `export const run = ${source};`;

/** `getIssues` is an expression of `value`, and `getPath` one of `issue`. */
const exportIssues = (parameter, getIssues, getPath) => `${exportRun(`(${parameter}) => ${getIssues}`)}
export const getIssuePaths = (${parameter}) => [...run(value)].map((issue) => ${getPath});`;

const PARSE = {
  guardsmith: exportRun('(value: unknown) => guardsmith.parse<Root>(value)'),
  sury: exportRun('S.parseOrThrow(schema)'),
  zod: exportRun('(value) => compiled.parse(value)'),
  typia: exportRun('typia.misc.createAssertClone<Root>()'),
  valibot: exportRun('(value) => v.parse(schema, value)'),
};

const OPERATIONS = {
  parse: PARSE,
  keepUnknown: {
    ...PARSE,
    guardsmith: exportRun('(value: unknown) => guardsmith.parse<Root>(value, { keepUnknown: true })'),
  },
  dynamicParse: {
    ...PARSE,
    guardsmith: `import { fromDescription } from 'guardsmith/dynamic';
const schema = fromDescription(guardsmith.reflect<Root>());
${exportRun('(value: unknown) => schema.parse(value)')}`,
  },
  isA: {
    guardsmith: exportRun('(value: unknown) => guardsmith.isA<Root>(value)'),
    sury: exportRun('S.isInput(schema)'),
    zod: exportRun('(value) => z.validate(compiled, value)'),
    typia: exportRun('typia.createIs<Root>()'),
    arktype: exportRun('(value) => schema.allows(value)'),
    valibot: exportRun('(value) => v.is(schema, value)'),
  },
  validate: {
    guardsmith: exportRun('(value: unknown) => guardsmith.validate<Root>(value)'),
    sury: exportRun('S.parseAsResult(schema)'),
    zod: exportRun('(value) => compiled.safeParse(value)'),
    typia: exportRun('typia.createValidate<Root>()'),
    // ArkType's own call returns the input itself. Its Standard Schema returns a result object, as the others do.
    arktype: exportRun(`(value) => schema['~standard'].validate(value)`),
    valibot: exportRun('(value) => v.safeParse(schema, value)'),
  },
  listIssues: {
    guardsmith: exportIssues(
      'value: unknown',
      '{ const result = guardsmith.validate<Root>(value); return result.ok ? [] : result.issues; }',
      `issue.path.join('.')`,
    ),
    zod: exportIssues('value', 'compiled.safeParse(value).error.issues', `issue.path.join('.')`),
    typia: `const validate = typia.createValidate<Root>();\n${exportIssues(
      'value: unknown',
      '{ const result = validate(value); return result.success ? [] : result.errors; }',
      String.raw`issue.path.replace('$input.', '').replace(/\[(\d+)]/g, '.$1')`,
    )}`,
    // ArkType collects the issues only when they are read.
    arktype: exportIssues('value', '[...schema(value)]', `issue.path.join('.')`),
    valibot: exportIssues('value', 'v.safeParse(schema, value).issues', 'v.getDotPath(issue)'),
  },
  stringify: {
    guardsmith: exportRun('(value: Root) => guardsmith.stringify<Root>(value)'),
    sury: exportRun('S.encodeOrThrow(schema, S.jsonString)'),
    typia: exportRun('typia.json.createAssertStringify<Root>()'),
  },
};

/**
 * Returns the sources of guardsmith and of each row's `peers` by contender and row name, added to a copy of `sources`.
 * Rows with no `definition` are skipped.
 */
export function addDefinedSources(sources, rows) {
  const result = structuredClone(sources);
  for (const { name, definition, operation, peers } of rows.filter((row) => row.definition)) {
    for (const contender of ['guardsmith', ...peers]) {
      const declarations = PRINTERS[contender](definition, { keepUnknown: operation === 'keepUnknown' });
      (result[contender] ??= {})[name] = `${declarations}\n${OPERATIONS[operation][contender]}`;
    }
  }
  return result;
}
