// On random types and values, both encoders write the same JSON, ajv accepts it, and parseJson reads it back.
import { createInterpretedSchema } from '../../../runtime/dynamic/interpreted-schema.js';
import type { Issue, Schema } from '../../../src/index.js';
import { compileWithAjv } from '../../unit/support/ajv.js';
import type { SchemaInternals } from '../../unit/support/schema-internals.js';
import { listBatches, findBatchFailures, formatValue, type CompiledType } from '../../unit/support/random/batch.js';
import { findUndeclaredPaths, addUndeclaredKeys } from '../../unit/support/random/declared-keys.js';
import type { TypeModel } from '../../unit/support/random/types.js';
import { containsNode, addMarkers, addMethodsAndOverlaps } from '../../unit/support/random/variants.js';

jest.mock('../../../runtime/schema/schema.js', () =>
  require('../../unit/support/schema-internals.js').mockSchemaModule(),
);

const isKeyword = (child: TypeModel, ...names: string[]) => child.kind === 'keyword' && names.includes(child.name);
const isOpen = (child: TypeModel) => isKeyword(child, 'unknown', 'object', '{}', 'any[]');
const isMerged = (child: TypeModel) =>
  child.kind === 'intersection' || (child.kind === 'object' && child.indexes.length > 0);
/** An array matches such an object type, and is serialized as the keys that the type declares. */
const isArrayLike = (child: TypeModel) =>
  child.kind === 'object' &&
  (child.fields.some(({ key }) => /^(0|length)$/.test(key)) || child.indexes.some(({ key }) => key !== 'string'));
const isConverted = (child: TypeModel) =>
  isKeyword(child, 'bigint', 'Date') ||
  ['set', 'map'].includes(child.kind) ||
  (child.kind === 'literal' && typeof child.value === 'bigint');

/** Returns whether `value` or a nested value satisfies `matches`. `isListed` is true for an element of an iterable. */
function containsValue(
  value: unknown,
  matches: (child: unknown, isListed: boolean) => boolean,
  isListed = true,
): boolean {
  if (matches(value, isListed)) return true;
  if (typeof value !== 'object' || value === null) return false;
  const isList = Symbol.iterator in value;
  const parts = isList ? Array.from(value as Iterable<unknown>) : Object.values(value);
  return parts.some((child) => containsValue(child, matches, isList));
}

const needsTypeToSerialize = (child: unknown) =>
  typeof child === 'bigint' || child instanceof Map || child instanceof Set;
const hasSerializedForm = (child: unknown) => needsTypeToSerialize(child) || child instanceof Date;
const isOmittedFromJson = (child: unknown) => child === undefined || typeof child === 'function';

function mayBeLost(value: unknown, model: TypeModel): boolean {
  return containsValue(value, (child, isListed) => {
    if (child instanceof Date && containsNode(model, (each) => isKeyword(each, 'object', '{}'))) return true;
    if (typeof child === 'number' || child instanceof Date) return !Number.isFinite(+child);
    const isUntyped = (needsTypeToSerialize(child) || typeof child === 'function') && containsNode(model, isOpen);
    return typeof child === 'symbol' || (isListed && isOmittedFromJson(child)) || isUntyped;
  });
}

/** Returns `value` as text with sorted keys, without the properties that JSON omits. */
function formatCanonically(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof Date) return formatValue(value);
  if (Symbol.iterator in value)
    return `${value.constructor.name}[${Array.from(value as Iterable<unknown>, formatCanonically).join()}]`;
  const entries = Object.entries(value).filter(([, child]) => !isOmittedFromJson(child));
  return `{${entries.map(([key, child]) => `${formatValue(key)}:${formatCanonically(child)}`).sort()}}`;
}

function captureIssues(write: () => unknown): { result?: unknown; issues?: Issue[] } {
  try {
    return { result: write() };
  } catch (error) {
    if ((error as Error).name !== 'TypeCheckError') throw error;
    return { issues: (error as { issues: Issue[] }).issues };
  }
}

test.each(listBatches(1400))('serialized values are parsed back equal: %j', (batch) => {
  const counts = { generated: 0, rejected: 0, compared: 0 };

  function findFailure(
    value: unknown,
    model: TypeModel,
    schema: Schema<unknown>,
    matchesJsonSchema: (json: unknown) => boolean,
  ) {
    const internals = schema as unknown as SchemaInternals;
    const interpreted = createInterpretedSchema(internals.model, schema.is);
    const [text, otherText, copy, otherCopy] = (['stringify', 'encode'] as const).flatMap((method) =>
      [schema, interpreted].map((each) => captureIssues(() => each[method](value))),
    );
    if (internals.parts.encode) counts.generated++;
    if (formatValue([text, copy]) !== formatValue([otherText, otherCopy]))
      return `the encoders differ:\n${formatValue([text, copy])}\n${formatValue([otherText, otherCopy])}`;
    if (text!.issues ?? copy!.issues) {
      counts.rejected++;
      if (formatValue(text) !== formatValue(copy)) return `stringify and encode differ: ${formatValue([text, copy])}`;
      const isData = schema.is(value) && schema.tryParse(value, { coerce: false }).ok;
      return isData && !mayBeLost(value, model) ? `rejected: ${formatValue(text)}` : undefined;
    }
    const written = text!.result as string;
    if (!schema.is(value)) return `a wrong value is written as ${written}`;
    if (written !== JSON.stringify(copy!.result)) return `${written} is not the text of ${formatValue(copy)}`;
    // A template literal type may split a surrogate pair, which a pattern cannot.
    if (!/😀|\\ud/.test(written) && !matchesJsonSchema(copy!.result)) return `ajv rejects ${written}`;

    // A function does not survive a round trip.
    if (containsValue(value, (child) => typeof child === 'function')) return undefined;
    const hasChoice = containsNode(
      model,
      (child) => child.kind === 'union' && child.members.some((m) => containsNode(m, isConverted)),
    );
    const read = schema.tryParseJson(written);
    if (!read.ok) return `${written} is not read back: ${formatValue(read.issues)}`;
    if (containsValue(value, hasSerializedForm) && (hasChoice || containsNode(model, isOpen))) return undefined;
    if (containsNode(model, isArrayLike)) return undefined;
    const [leaked] = findUndeclaredPaths(
      model,
      containsNode(model, isConverted) ? read.value : copy!.result,
      value,
      hasChoice,
    );
    if (leaked !== undefined && !containsNode(model, ({ kind }) => kind === 'marked'))
      return `${written} has ${leaked}`;
    counts.compared++;
    const expected = schema.parse(value, { coerce: false });
    return formatCanonically(read.value) === formatCanonically(expected)
      ? undefined
      : `${written} is read as ${formatValue(read.value)}`;
  }

  function findFailures({ model, values, loose, exact, readText }: CompiledType): string[] {
    try {
      captureIssues(() => loose.encode(null));
    } catch (error) {
      const mayLackForm = containsNode(model, (child) => isKeyword(child, 'symbol', '() => void') || isMerged(child));
      return /has no JSON form/.test(String(error)) && (mayLackForm || loose.is(undefined)) ? [] : [String(error)];
    }
    const texts = values.map((value) =>
      containsValue(value, needsTypeToSerialize)
        ? captureIssues(() => loose.stringify(value)).result
        : JSON.stringify(addUndeclaredKeys(value)),
    ) as string[];
    const differingText = texts.find((text) => formatValue(readText(text)) !== formatValue(loose.tryParseJson(text)));
    if (differingText !== undefined)
      return [`a direct call reads ${differingText} as ${formatValue(readText(differingText))}`];
    return [loose, exact].flatMap((schema) => {
      const matchesJsonSchema = compileWithAjv(schema.jsonSchema(), 'draft-2020-12');
      return [...values, ...values.map((value) => addUndeclaredKeys(value))].flatMap((value) => {
        const failure = findFailure(value, model, schema, matchesJsonSchema);
        return failure ? `${formatValue(value)}: ${failure}` : [];
      });
    });
  }

  const transformModel = (model: TypeModel, seed: number) =>
    seed % 2 ? addMarkers(model, seed, { satisfies: true }) : addMethodsAndOverlaps(model, seed);
  expect(findBatchFailures(batch, transformModel, findFailures, `coerce: 'json'`)).toEqual([]);
  // The test is meaningful only if many values are serialized, rejected and compared.
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(400);
});
