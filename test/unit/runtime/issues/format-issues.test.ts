import { formatIssues } from '../../../../src/index.js';
import { parseTsType } from '../../../../src/dynamic.js';
import de from '../../../../src/locales/de.js';

const schema = parseTsType(`{
  db: { poolSize: number };
  password: string & MinLength<12, 'Use 12 characters'> & Pattern<'\\\\d'>;
  ports: number[];
}`);
const input = { db: { poolSize: 1 }, password: 'a', ports: [1, null] };

function formatResult(value, options?) {
  const result = schema.tryParse(value, options);
  return formatIssues(result.ok ? [] : result.issues).split('\n');
}

test('groups messages by path, and does not repeat the path in them', () => {
  expect(formatResult(input)).toEqual([
    'password',
    '  - Use 12 characters',
    '  - expected text that matches /\\d/',
    'ports[1]',
    '  - expected number, got null',
  ]);
});

test('moves a label or the name of an environment variable to the heading', () => {
  expect(formatResult(input, { label: 'body' })).toEqual(
    formatResult(input).map((line) => line.replace(/^\w/, 'body.$&')),
  );
  expect(formatResult(null, { label: 'body' })[0]).toBe('body');
  expect(formatResult({ PASSWORD: 'long enough 123', PORTS: '1' }, { coerce: 'env' })).toEqual([
    'DB__POOL_SIZE',
    '  - missing; expected number',
  ]);
});

test('formats localized issues, root issues and no issues', () => {
  expect(formatResult({ ...input, password: 'long enough 123' }, { locale: de })).toEqual([
    'ports[1]',
    '  - Füllen Sie dieses Feld aus.',
  ]);
  expect(formatResult(null)).toEqual(['(root)', '  - expected { db, password, ports }, got null']);
  expect(formatIssues([])).toBe('');
});

test('keeps paths with the same truncated text apart, and escapes control characters', () => {
  const issues = ['1', '2'].map((suffix) => ({ path: ['k'.repeat(99) + suffix], message: 'a\nb\u001b[2J' }));
  const group = [`["${'k'.repeat(39)}…"]`, '  - a', '    b\\u001b[2J'];
  expect(formatIssues(issues).split('\n')).toEqual([...group, ...group]);
});
