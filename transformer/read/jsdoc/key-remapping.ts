import type ts from 'typescript';
import { getLiteralKeys, evaluateValueProperty, AmbiguousRenameError } from './properties.js';
import {
  getFreeParameters,
  listDescendants,
  getIndexedObjects,
  getParameterSymbol,
  resolveReference,
} from '../../typescript/queries/type-syntax.js';
import { findAttachedAnnotations } from './unresolved-constraints.js';
import { createTypeValues, type Scope, type EvaluatorContext } from './values.js';
import { normalizeKeyName } from '../../typescript/queries/type-derivation.js';

/** Returns the source key that the `as` clause of `mapping` turned into `member`. */
export function findSourceKey(
  context: EvaluatorContext,
  container: ts.Type,
  mapping: ts.MappedTypeNode,
  scope: Scope,
  member: ts.Symbol,
): string {
  const { ts, checker } = context;
  const sources = getIndexedObjects(ts, mapping).flatMap((object) => context.evaluate(object, scope));
  const candidates = sources.flatMap(({ type }) => (type ? checker.getPropertiesOfType(type) : []));
  // The checker preserves a declaration only if the `as` clause merely filters keys.
  if (candidates.length === 0 || member.declarations?.length) return member.name;

  const [root] = checker.getRootSymbols(member);
  const byRoot = root === member ? [] : candidates.filter((each) => checker.getRootSymbols(each)[0] === root);

  const matchesName = (name: string): boolean => isRenamedTo(context, mapping, scope, name, member.name);
  const names = new Set(
    (byRoot.length > 0 ? byRoot : candidates.filter(({ name }) => matchesName(name))).map(({ name }) => name),
  );
  const [only] = names;
  if (only !== undefined && names.size === 1) return only;
  if (names.has(member.name) || !context.getProperty(container, member.name)) return member.name;

  const isTagged = ({ name }: ts.Symbol): boolean =>
    sources.some((source) => findAttachedAnnotations(context, evaluateValueProperty(context, source, name)).length > 0);
  if (candidates.some(isTagged)) throw new AmbiguousRenameError();
  return member.name;
}

/**
 * Returns the keys that `mapping`, which has an `as` clause, turns into `key`, where the checker has no type for the
 * result. Returns `undefined` if they cannot be determined.
 */
export function findSourceKeys(
  context: EvaluatorContext,
  mapping: ts.MappedTypeNode,
  scope: Scope,
  key: string,
): string[] | undefined {
  const { checker, factory } = context;
  const { nameType, typeParameter } = mapping;
  const literal = createTypeValues(context, checker.getStringLiteralType(key));
  const names = context.evaluate(
    nameType as ts.TypeNode,
    factory.createScope(scope, [[getParameterSymbol(context, typeParameter), literal]]),
  );
  const isFilter = names.every((name) => name.type === literal[0]?.type);
  if (isFilter) return names.length > 0 ? [key] : [];

  const sourceKeys =
    typeParameter.constraint && getLiteralKeys(context, context.evaluate(typeParameter.constraint, scope));
  if (!sourceKeys) return isRenamedTo(context, mapping, scope, key, key) && hasSourceKey() ? [key] : undefined;
  const matching = sourceKeys.filter((sourceKey) => isRenamedTo(context, mapping, scope, sourceKey, key));
  return matching.length === 1 ? matching : undefined;

  function hasSourceKey(): boolean {
    const sources = getIndexedObjects(context.ts, mapping).flatMap((object) => context.evaluate(object, scope));
    return sources.some((source) => evaluateValueProperty(context, source, key).some(({ type }) => type));
  }
}

/** Whether the `as` clause of `mapping` turns `sourceKey` into `key`, ignoring letter case and punctuation. */
function isRenamedTo(
  context: EvaluatorContext,
  mapping: ts.MappedTypeNode,
  scope: Scope,
  sourceKey: string,
  key: string,
): boolean {
  const { ts } = context;
  const parameter = getParameterSymbol(context, mapping.typeParameter);
  const isKey = (node: ts.Node): boolean =>
    ts.isTypeReferenceNode(node) && resolveReference(context, node) === parameter;

  function renderName(node: ts.Node): string {
    if (ts.isTemplateLiteralTypeNode(node))
      return node.head.text + node.templateSpans.map(({ type, literal }) => renderName(type) + literal.text).join('');
    if (!getFreeParameters(context, node).includes(parameter))
      return getLiteralKeys(context, context.evaluate(node, scope))?.[0] ?? '';
    const template = listDescendants(ts, node).find(
      (child) => ts.isTemplateLiteralTypeNode(child) && listDescendants(ts, child).some(isKey),
    );
    return template ? renderName(template) : sourceKey;
  }
  return normalizeKeyName(renderName(mapping.nameType as ts.TypeNode)) === normalizeKeyName(key);
}
