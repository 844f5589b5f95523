// Every encoding of one random form has the same result, and no value or issue changes its index.
import * as fc from 'fast-check';
import { parse as parseQueryString } from 'node:querystring';
import { compileAndRun } from '../../unit/support/compile.js';
import { generateSamples } from '../../unit/support/random/samples.js';

const LEAF_TYPES = { text: 'string', number: 'number', checkbox: 'boolean', checkboxes: `('a' | 'b')[]` };

const createLeaf = (...kinds) => fc.record({ kind: fc.constantFrom(...kinds), isNullable: fc.boolean() });

/** A browser omits an element that has only unchecked boxes, so each element starts with a text or number input. */
function createControl(depth, isElement) {
  const leaf = isElement ? createLeaf('text', 'number') : createLeaf(...Object.keys(LEAF_TYPES));
  if (depth === 0) return leaf;
  const createContainer = (kind, children) =>
    fc.record({ kind: fc.constant(kind), isNullable: fc.boolean(), children });
  const property = (isFirst) =>
    fc.tuple(createControl(depth - 1, isFirst), fc.boolean()).map(([control, isOptional]) => ({
      ...control,
      // A form library sends `false` for an optional checkbox, which a browser cannot express.
      isOptional: isOptional && !control.kind.startsWith('checkbox'),
    }));
  const element = createControl(depth - 1, true);
  return fc.oneof(
    leaf,
    createContainer('object', fc.tuple(property(isElement), property(false))),
    createContainer('array', fc.tuple(element)),
    createContainer('tuple', fc.tuple(element, createControl(0, false))),
  );
}

function printType({ kind, isNullable, children = [] }) {
  const types = children.map(printType);
  const properties = children.map(({ isOptional }, index) => `key${index}${isOptional ? '?' : ''}: ${types[index]}`);
  const containerTypes = {
    object: `{ ${properties.join('; ')} }`,
    array: `(${types[0]})[]`,
    tuple: `[${types.join()}]`,
  };
  return (LEAF_TYPES[kind] ?? containerTypes[kind]) + (isNullable ? ' | null' : '');
}

/** Fills the controls at random. Returns a form library's object, and adds what a browser submits to `entries`. */
function fillControl(control, path, name, entries, pick) {
  const { kind, children } = control;
  const submit = (value, expected?) => (entries.push({ name, path, value, expected }), value);
  const uniqueNumber = entries.length + 1;
  if (kind === 'text')
    return pick([0, 1]) ? submit(`text ${uniqueNumber}`, `text ${uniqueNumber}`) : submit(pick(['', ' ']));
  if (kind === 'number') {
    const choice = pick([0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 2]);
    if (choice === 2) return submit('invalid');
    return choice ? pick([submit(String(uniqueNumber), uniqueNumber), uniqueNumber]) : pick([submit(''), NaN]);
  }
  if (kind === 'checkbox') return pick([false, true]) && Boolean(submit('on', true));
  if (kind === 'checkboxes') {
    const checked = pick([[], ['b'], ['a', 'b']]).map((value) => submit(value));
    return checked.length > 0 ? checked : pick([[], false]);
  }
  const getName = (key) => (name ? pick([`${name}.${key}`, `${name}[${key}]`]) : key);
  if (kind === 'object') {
    const fillProperty = (child, key) => [key, fillControl(child, [...path, key], getName(key), entries, pick)];
    return Object.fromEntries(children.map((child, index) => fillProperty(child, `key${index}`)));
  }
  const elements = kind === 'tuple' ? children : Array(pick([1, 2, 3])).fill(children[0]);
  const indexStyle =
    kind === 'tuple'
      ? 'plain'
      : pick(['plain', 'padded', 'large', ...(children[0].children ? [] : ['repeated', 'appended'])]);
  const getElementName = (index) => {
    if (indexStyle === 'repeated') return name;
    if (indexStyle === 'appended') return `${name}[]`;
    return getName({ plain: index, padded: `00${index}`, large: 10n ** BigInt(9 * index + 1) }[indexStyle]);
  };
  return elements.map((child, index) => fillControl(child, [...path, index], getElementName(index), entries, pick));
}

function freezeDeeply(value) {
  if (typeof value === 'object') Object.values(Object.freeze(value)).forEach(freezeDeeply);
  return value;
}

const forms = generateSamples(
  createControl(4, false).filter(({ kind }) => kind === 'object'),
  { seed: 18, numRuns: 60 },
);
const { parsers } = compileAndRun(`import { tryParse } from 'guardsmith';
  export const parsers = [${forms.map((form) => `(input: unknown) => tryParse<${printType({ ...form, isNullable: false })}>(input, { coerce: 'form' })`).join(',\n')}];`);

const summarizeResult = (result) =>
  result.ok ? result : result.issues.map(({ code, path }) => `${code} ${path.join('.')}`);

test('FormData, URLSearchParams, a parsed query and a form library object agree, and keep each index', async () => {
  const counts = { values: 0, issues: 0 };
  const property = fc.property(fc.nat(forms.length - 1), fc.gen(), (formIndex, generate) => {
    const pick = (choices) => choices[generate(fc.nat, 11) % choices.length];
    const entries = [];
    const libraryObject = fillControl(forms[formIndex], [], '', entries, pick);
    // Names may arrive in any order, but the values of one name keep theirs.
    if (pick([false, true])) entries.sort((left, right) => right.name.localeCompare(left.name));
    const [query, formData] = [new URLSearchParams(), new FormData()];
    for (const { name, value } of entries) for (const target of [query, formData]) target.append(name, value);

    const parseForm = parsers[formIndex];
    const result = parseForm(formData);
    for (const input of [query, freezeDeeply(parseQueryString(String(query))), freezeDeeply(libraryObject)])
      expect(summarizeResult(parseForm(input))).toEqual(summarizeResult(result));

    for (const { path, value, expected } of entries) {
      if (value === 'invalid') {
        expect(summarizeResult(result)).toContain(`conversion ${path.join('.')}`);
        counts.issues++;
      } else if (result.ok && expected !== undefined) {
        expect(path.reduce((parent, key) => parent[key], result.value)).toBe(expected);
        counts.values++;
      }
    }
  });
  await fc.assert(property, { seed: 18, numRuns: 3000 });
  expect(Math.min(counts.values, counts.issues)).toBeGreaterThan(200);
});
