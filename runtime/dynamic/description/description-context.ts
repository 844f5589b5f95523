import { hasOwn } from '../../checks/objects.js';
import type { NodeId, Reference } from '../../graph/nodes.js';
import { resolveReference, type PropertyBag } from '../../interpreter/linked-graph.js';
import { quoteText } from '../../issues/message-text.js';
import type { GraphBuilder } from '../graph-builder.js';
import { isClass } from '../instance-of.js';
import type { Field } from './field.js';

export interface DescriptionContext {
  readonly builder: GraphBuilder;
  readonly values: Readonly<Record<string, unknown>>;
  readonly getNodeId: (type: Field) => NodeId;
  readonly getDefinitionId: (name: Field) => NodeId;
  /** Runs `check` after all types are read. */
  readonly deferCheck: (check: () => void) => void;
}

const VALUE_PREDICATES = {
  function: (value: unknown): boolean => typeof value === 'function',
  codec: (value: unknown): boolean =>
    ['is', 'decode', 'encode'].every((key) => typeof (value as PropertyBag | null | undefined)?.[key] === 'function'),
  class: isClass,
  symbol: (value: unknown): boolean => typeof value === 'symbol',
};

/** Returns a reference to the value that the field `valueKind` of `parent` names. */
export function readReference(
  parent: Field,
  valueKind: keyof typeof VALUE_PREDICATES,
  { builder, values }: DescriptionContext,
): Reference {
  const field = parent.getField(valueKind);
  const name = field.readString();
  // A stored description must not be able to call a global function, so functions and codecs come only from `values`.
  if (valueKind !== 'function' && valueKind !== 'codec' && parent.getField('global').readBoolean()) {
    const reference = { path: name.split('.') };
    const globalValue = resolveReference(builder, reference);
    // As in a compiled guard, a global class that the platform lacks accepts no value.
    const isValid = VALUE_PREDICATES[valueKind](globalValue) || (valueKind === 'class' && globalValue === undefined);
    return isValid ? reference : field.throwError(`the global ${quoteText(name)} is not a ${valueKind}`);
  }
  const value = hasOwn(values, name) ? values[name] : undefined;
  if (!VALUE_PREDICATES[valueKind](value))
    field.throwError(`the ${valueKind} ${quoteText(name)} is missing. Pass it under that name in the "values" option.`);
  return builder.addValue(name, value);
}
