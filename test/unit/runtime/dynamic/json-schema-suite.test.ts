// Runs the JSON Schema Test Suite, if it is present next to the checkout.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fromJsonSchema } from '../../../../src/dynamic.js';

const SUITE = resolve(__dirname, '../../../../../shared/json-schema-suite');

interface Group {
  description: string;
  schema: object;
  tests: { description: string; data: unknown; valid: boolean }[];
}

(existsSync(SUITE) ? test : test.skip)('at least 800 keyword tests are answered, and none wrongly', () => {
  const files = readdirSync(SUITE).filter((name) => name.endsWith('.json'));
  const groups = files.flatMap((name): Group[] => JSON.parse(readFileSync(join(SUITE, name), 'utf8')));
  const invalidValues: string[] = [];
  const rejected = new Set<unknown>();
  let answered = 0;
  for (const group of groups) {
    let schema: ReturnType<typeof fromJsonSchema>;
    try {
      schema = fromJsonSchema(group.schema);
    } catch (error) {
      rejected.add((error as { keyword?: string }).keyword);
      continue;
    }
    const rewritten = (['draft-07', 'openapi-3.0', 'openapi-3.1'] as const).flatMap((target) => {
      if (target === 'openapi-3.0' && JSON.stringify(group.schema).includes('prefixItems')) return [];
      try {
        return fromJsonSchema(schema.jsonSchema({ target }));
      } catch (error) {
        expect(String(error)).toContain('cannot be converted');
        return [];
      }
    });
    for (const { description, data, valid } of group.tests) {
      answered++;
      const results = [
        schema.is(data),
        schema.validate(data).ok,
        schema.tryParse(data).ok,
        ...rewritten.map(({ is }) => is(data)),
      ];
      if (results.some((result) => result !== valid)) invalidValues.push(`${group.description}: ${description}`);
      else if (valid && !JSON.stringify(group.schema).includes('"default"')) expect(schema.parse(data)).toEqual(data);
    }
  }
  expect(invalidValues).toEqual([]);
  expect([...rejected].sort()).toEqual(['$ref', 'unevaluatedProperties']);
  expect(answered).toBeGreaterThanOrEqual(850);
});
