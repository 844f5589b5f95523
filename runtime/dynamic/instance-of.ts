import type { Schema } from '../schema/schema.js';
import { createGraphBuilder } from './graph-builder.js';
import { buildSchema } from './interpreted-schema.js';

/**
 * Creates a schema that checks with `instanceof`.
 *
 * @param Class - The class.
 * @returns A schema for instances of `Class`.
 * @throws `TypeError` if `Class` is not a function.
 * @example
 * ```ts
 * import { instanceOf } from 'guardsmith/dynamic';
 *
 * instanceOf(Date).is(new Date()); // => true
 * ```
 */
export function instanceOf<Instance>(Class: abstract new (...args: never) => Instance): Schema<Instance> {
  if (!isClass(Class)) throwTypeError('requires a class, such as instanceOf(Date)');
  const builder = createGraphBuilder(throwTypeError);
  const name: unknown = Class.name;
  const id = builder.addNode({
    kind: 'instance',
    classReference: builder.addValue((typeof name === 'string' && name) || 'a class', Class),
  });
  return buildSchema(builder, { id, exact: false }, throwTypeError) as Schema<Instance>;
}

/** Whether `value` is a valid right operand of `instanceof`, which throws for an arrow function. */
export function isClass(value: unknown): boolean {
  return typeof value === 'function' && Object(value.prototype) === value.prototype;
}

function throwTypeError(problem: string): never {
  throw new TypeError(`guardsmith: instanceOf ${problem}.`);
}
