import type { TypeDescription } from '../../description/type-description.js';
import type { NodeId } from '../../graph/nodes.js';
import { formatSuggestion } from '../../issues/suggestions.js';
import { quoteText } from '../../issues/message-text.js';
import type { Schema } from '../../schema/schema.js';
import { createGraphBuilder } from '../graph-builder.js';
import { buildSchema, runWithinBudget } from '../interpreted-schema.js';
import type { DescriptionContext } from './description-context.js';
import { Field } from './field.js';
import { readType } from './read-type.js';
import type { KeyCaseOptions } from '../../graph/key-case.js';

/**
 * Options for {@link fromDescription}.
 *
 * @example
 * ```ts
 * import { reflect, type Satisfies } from 'guardsmith';
 * import { fromDescription, type DescriptionOptions } from 'guardsmith/dynamic';
 *
 * const isEven = (value: number) => value % 2 === 0;
 * const options: DescriptionOptions = { values: { isEven } };
 *
 * fromDescription(reflect<number & Satisfies<typeof isEven>>(), options).is(3); // => false
 * ```
 */
export interface DescriptionOptions extends KeyCaseOptions {
  /** The functions, codecs, classes and symbols that the description names, since JSON cannot represent them. */
  readonly values?: Readonly<Record<string, unknown>> | undefined;
  /** Rejects undeclared keys, at any depth. */
  readonly exact?: boolean | undefined;
}

/**
 * Creates a schema at run time from a type description.
 *
 * @param description - The result of `reflect`, possibly stored or edited.
 * @param options - The functions, classes and symbols that `description` names, `exact` and `keyCase`.
 * @returns An interpreted schema.
 * @throws `TypeError` with the path of an invalid field, or the name of a missing value.
 * @example
 * ```ts
 * import { reflect } from 'guardsmith';
 * import { fromDescription } from 'guardsmith/dynamic';
 *
 * fromDescription(reflect<{ id: number }>()).is({ id: 1 }); // => true
 * ```
 */
export function fromDescription(description: TypeDescription, options?: DescriptionOptions): Schema<unknown> {
  const root = new Field(description);
  if (root.getField('version').value !== 1)
    root
      .getField('version')
      .throwError('expected 1. The value is not a TypeDescription, or a later release of guardsmith wrote it.');
  const definitions = root.allowFields('version type definitions').getField('definitions');
  const keys = new Set(definitions.isAbsent ? [] : definitions.getKeys());
  const throwError = (problem: string): never => root.throwError(`the type ${problem}.`);

  const fields = new Map<NodeId, Field>();
  const builder = createGraphBuilder((problem, id) => (fields.get(id) ?? root).throwError(`the type ${problem}.`));
  // Keyed by object identity, so that a description object that contains itself becomes a recursive type.
  const ids = new Map<unknown, NodeId>();
  const deferredChecks: (() => void)[] = [];

  function getNodeId(type: Field, name?: string): NodeId {
    let id = ids.get(type.value);
    if (id === undefined) {
      ids.set(type.value, (id = builder.deferNode(() => readType(type, name, context))));
      fields.set(id, type);
    }
    return id;
  }

  const getIdByKey = (key: string): NodeId =>
    getNodeId(definitions.getField(key), key.replace(/#\d+$/, '') || undefined);
  const context: DescriptionContext = {
    builder,
    values: options?.values ?? {},
    getNodeId: (type) => getNodeId(type),
    getDefinitionId(name) {
      const key = name.readString();
      return keys.has(key)
        ? getIdByKey(key)
        : name.throwError(`there is no definition ${quoteText(key)}${formatSuggestion(key, [...keys])}`);
    },
    deferCheck: (check) => void deferredChecks.push(check),
  };

  return runWithinBudget(() => {
    const id = getNodeId(root.getField('type'));
    builder.resolveDeferredNodes();
    for (const check of deferredChecks) check();
    return buildSchema(builder, { id, exact: options?.exact === true, keyCase: options?.keyCase }, throwError);
  }, throwError);
}
