// On random types and values, the guard and the interpreter agree, and `parse` is valid, idempotent and does not
// mutate.
import { inspect } from 'node:util';
import { isDataObject } from '../../../runtime/checks/objects.js';
import { decodeValue } from '../../../runtime/interpreter/decode-value.js';
import { createNodeMatcher } from '../../../runtime/interpreter/guard-closures.js';
import type { LinkedGraph } from '../../../runtime/interpreter/linked-graph.js';
import { Failure } from '../../../runtime/issues/failure.js';
import { getInputCheckName } from '../../../runtime/coercion/build-metadata.js';
import { textMode } from '../../../runtime/coercion/text-modes.js';
import type { Issue, Schema } from '../../../src/index.js';
import { listBatches, findBatchFailures, formatValue, type CompiledType } from '../../unit/support/random/batch.js';
import type { TypeModel } from '../../unit/support/random/types.js';
import { addMarkers } from '../../unit/support/random/variants.js';

jest.mock('../../../runtime/schema/schema.js', () =>
  require('../../unit/support/schema-internals.js').mockSchemaModule(),
);

/** Returns the same string for equal data, whatever the order of keys. */
const formatSorted = (value: unknown) => inspect(value, { depth: null, sorted: true });

function findFailure(value: unknown, schema: Schema<unknown>, exact: Schema<unknown>): string | undefined {
  const { model } = schema as unknown as { model: LinkedGraph };
  const before = formatValue(value);
  const isValid = schema.is(value);
  if (createNodeMatcher(model)(model.root, value) !== isValid) return `the interpreter returns ${!isValid}`;
  const validated = schema.validate(value);
  if (validated.ok !== isValid) return `validate returns ${!isValid}`;
  if (validated.ok ? !Object.is(validated.value, value) : validated.issues.length === 0)
    return 'validate returns neither the value nor an issue';

  const parsed = schema.tryParse(value);
  if (isValid && !parsed.ok && !isRejectedByDesign(model, value, parsed.issues))
    return `parse rejects it: ${formatValue(parsed.issues)}`;

  for (const options of [undefined, { coerce: true }]) {
    const name = options ? 'with coerce' : 'plainly';
    const result = schema.tryParse(value, options);
    if (formatValue(value) !== before) return `parsed ${name}, the input has changed`;
    if (!result.ok) {
      if (result.issues.length === 0) return `parsed ${name}, it fails with no issue`;
      continue;
    }
    const context = `parsed ${name}, it is ${formatValue(result.value)}`;
    if (!schema.is(result.value)) return `${context}, which fails the guard`;
    // A default from one union member may make the copy stop matching another member, whose keys it still has.
    if (mayKeepKeys(model, value) && !mayKeepKeys(model, result.value)) continue;
    if (!exact.is(result.value) && (schema === exact || !mayKeepKeys(model, result.value, options?.coerce)))
      return `${context}, which fails the exact guard`;
    const again = schema.tryParse(result.value, options);
    if (formatSorted(again) !== formatSorted(result)) return `${context}, and then ${formatValue(again)}`;
  }
  return undefined;
}

function listObjects(value: unknown): unknown[] {
  if (Object(value) !== value) return [];
  const parts = value instanceof Map || value instanceof Set ? [...value] : Object.values(value as object);
  return [value, ...parts.flatMap(listObjects)];
}

/**
 * An object that is passed through keeps all its keys, and one that matches two union members keeps the keys of both.
 */
function mayKeepKeys(model: LinkedGraph, result: unknown, coerce = false): boolean {
  const matchesNode = createNodeMatcher(model);
  const acceptsObject = (id: number, object: unknown) =>
    matchesNode(id, object) ||
    (coerce && !(decodeValue({ ...model, root: id }, object, {}, textMode) instanceof Failure));
  return listObjects(result).some((object) =>
    model.nodes.some((node, id) => {
      if (node.kind === 'union') return node.members.filter((member) => acceptsObject(member, object)).length > 1;
      if (node.kind !== 'object') return false;
      const isPassedThrough = node.passThrough || (node.objectKind === 'indexable' && Array.isArray(object));
      return isPassedThrough && matchesNode(id, object);
    }),
  );
}

/**
 * `parse` rejects what a guard accepts in these cases: a built-in for an all-optional type, elements whose copies are
 * equal under UniqueItems, a non-finite number and an invalid date.
 */
function isRejectedByDesign(model: LinkedGraph, value: unknown, issues: Issue[]): boolean {
  const matchesNode = createNodeMatcher(model);
  const matchesWeakType = (object: unknown) =>
    !isDataObject(object) &&
    model.nodes.some(
      (node, id) => node.kind === 'object' && getInputCheckName(node) === 'isDataObject' && matchesNode(id, object),
    );
  const isNonFinite = /\b(?:NaN|Infinity|Invalid Date)\b/.test(formatValue(value));
  const names = isNonFinite ? ['uniqueItems', 'finite', 'validDate'] : ['uniqueItems'];
  return (
    listObjects(value).some(matchesWeakType) || issues.some(({ constraint }) => names.includes(constraint?.name ?? ''))
  );
}

test.each(listBatches(2800))('guards, validate and parse agree: %j', (batch) => {
  const results: boolean[] = [];
  const findFailures = ({ values, loose, exact }: CompiledType) =>
    Object.entries({ loose, exact }).flatMap(([mode, schema]) =>
      values.flatMap((value) => {
        results.push(schema.is(value));
        const failure = findFailure(value, schema, exact);
        return failure ? `${mode}: ${formatValue(value)}: ${failure}` : [];
      }),
    );

  const transformModel = (model: TypeModel, seed: number) => addMarkers(model, seed, { satisfies: true });
  expect(findBatchFailures(batch, transformModel, findFailures)).toEqual([]);
  // The test is meaningful only if many values are accepted and many are rejected.
  expect(Math.abs(results.filter(Boolean).length / results.length - 0.5)).toBeLessThan(0.3);
});
