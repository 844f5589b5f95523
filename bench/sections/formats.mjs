// The speed of string formats.
import { createComparisonSection } from '../lib/comparison-section.mjs';
import { formatRows } from '../workloads/formats.mjs';

const VALIBOT_ACTIONS = {
  hex: 'v.hexadecimal()',
  jwt: 'v.jwsCompact()',
  cuid2: 'v.cuid2()',
  nanoid: 'v.nanoid(), v.length(21)',
};

/** Returns the source of each row's module. `printSource` returns `undefined` for a format that the library lacks. */
const createSources = (printSource) =>
  Object.fromEntries(formatRows.map(({ name, format }) => [name, printSource(format)]).filter(([, source]) => source));

export const formats = createComparisonSection({
  name: 'formats',
  rows: formatRows,
  sources: {
    guardsmith: createSources(
      (format) => `import { tryParse, type Format } from 'guardsmith';
export const run = (value: unknown) => tryParse<string & Format<'${format}'>>(value);`,
    ),
    zod: createSources(
      (format) => `import * as z from 'zod';
const schema = z.compile(z.${format}());
export const run = (value) => schema.safeParse(value);`,
    ),
    valibot: createSources(
      (format) =>
        VALIBOT_ACTIONS[format] &&
        `import * as v from 'valibot';
const schema = v.pipe(v.string(), ${VALIBOT_ACTIONS[format]});
export const run = (value) => v.safeParse(schema, value);`,
    ),
  },
  reference: 'zod',
  title: 'String formats',
  note: 'Median time to parse one valid string. For `jwt`, guardsmith decodes the header and the claims, zod the header, and valibot neither.',
  firstColumnTitle: 'Format',
});
