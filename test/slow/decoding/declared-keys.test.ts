// On random types and values, `parse` returns every declared key and no other.
import type { Schema } from '../../../src/index.js';
import { listBatches, findBatchFailures, formatValue, type CompiledType } from '../../unit/support/random/batch.js';
import { findLostPaths, findUndeclaredPaths, addUndeclaredKeys } from '../../unit/support/random/declared-keys.js';
import type { TypeModel } from '../../unit/support/random/types.js';
import { isPlain } from '../../unit/support/random/values.js';
import { containsNode, addMarkers, addMethodsAndOverlaps } from '../../unit/support/random/variants.js';
import { toEntries, toStringValues } from '../../unit/support/random/text-inputs.js';

/** Returns the value at `path`. A segment in a `Map` or a `Set` is an index. */
const getValueAtPath = (value: unknown, path: PropertyKey[]) =>
  path.reduce<unknown>((parent, segment) => {
    if (parent instanceof Map) return [...parent].map(([key, value]) => ({ key, value }))[segment as number];
    return parent instanceof Set ? [...parent][segment as number] : Object(parent)[segment];
  }, value);

const isBuiltIn = (child: unknown) =>
  typeof child === 'object' && child !== null && !isPlain(child) && !Array.isArray(child);

const isUnionOfCollectionAndWeakType = (model: TypeModel) =>
  model.kind === 'union' &&
  containsNode(model, ({ kind }) => kind === 'map' || kind === 'set') &&
  containsNode(model, (child) => child.kind === 'object' && child.fields.every(({ optional }) => optional));

function findFailure(model: TypeModel, schema: Schema<unknown>, value: unknown, coerce: boolean): string | undefined {
  const before = formatValue(value);
  const result = schema.tryParse(value, { coerce });
  if (formatValue(value) !== before) return 'the input has changed';
  if (result.ok) {
    const undeclared = findUndeclaredPaths(model, result.value, value, coerce);
    if (undeclared.length > 0) return `${formatValue(result.value)} has the undeclared ${undeclared}`;
    const lost = !coerce && schema.is(value) ? findLostPaths(model, result.value, value) : [];
    return lost.length > 0 ? `${formatValue(result.value)} has lost ${lost}` : undefined;
  }
  // A guard treats URLSearchParams as an object with methods, not as its entries.
  if (value instanceof URLSearchParams) return undefined;
  // The intended differences from the guard: `parse` rejects a built-in for an object type, elements whose copies are
  // equal under UniqueItems, a non-finite number and an invalid date.
  const isIntended = result.issues.some(({ code, path, constraint }) => {
    if (
      ['uniqueItems', 'finite', 'validDate'].includes(constraint?.name ?? '') ||
      // In a union, the issue may name the constraint of another member.
      [NaN, Infinity, -Infinity].includes(getValueAtPath(value, path) as number) ||
      (code === 'type' && isBuiltIn(getValueAtPath(value, path)))
    )
      return true;
    // The guard matched the built-in to an all-optional object type, and the issue is that of a `Map` or `Set` in the
    // same union.
    return (
      containsNode(model, isUnionOfCollectionAndWeakType) &&
      path.some((_, end) => isBuiltIn(getValueAtPath(value, path.slice(0, end))))
    );
  });
  return schema.is(value) && !isIntended ? `it passes the guard, but ${result.issues[0]?.message}` : undefined;
}

test.each(listBatches(1400))(
  'no key is leaked or lost, the input is not mutated, and no valid value is rejected: %j',
  (batch) => {
    let strippedCount = 0;
    const findFailures = ({ model, values, loose }: CompiledType) =>
      values.flatMap((plain) => {
        const withExtraKeys = addUndeclaredKeys(plain);
        const result = loose.tryParse(withExtraKeys);
        if (result.ok && formatValue(result.value).length < formatValue(withExtraKeys).length) strippedCount++;
        const inputs = [
          [plain, false],
          [withExtraKeys, false],
          [withExtraKeys, true],
          [toStringValues(withExtraKeys), true],
          [new URLSearchParams(toEntries(withExtraKeys)), true],
        ] as const;
        return inputs.flatMap(([value, coerce]) => {
          const failure = findFailure(model, loose, value, coerce);
          return failure ? `${formatValue(value)}, with coerce: ${coerce}: ${failure}` : [];
        });
      });

    const transformModel = (model: TypeModel, seed: number) =>
      addMarkers(addMethodsAndOverlaps(model, seed), seed, { satisfies: false });
    expect(findBatchFailures(batch, transformModel, findFailures)).toEqual([]);
    // The test is meaningful only if many keys are stripped.
    expect(strippedCount).toBeGreaterThan(50);
  },
);
