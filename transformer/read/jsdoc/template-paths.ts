// Evaluates string paths such as `'address.city'`, which some generic types use to access a property.
import type ts from 'typescript';
import { getLiteralKeys, evaluateValueProperty } from './properties.js';
import { getTypeArgumentNodes } from '../../typescript/queries/type-syntax.js';
import type { EvaluatorContext, Scope, Values } from './values.js';
import { getUnionMembers } from '../../typescript/queries/type-predicates.js';

/**
 * Matches one string literal in `values` against a `pattern` such as `${infer Head}.${infer Rest}`. Returns the text of
 * each `infer`, false for a mismatch, or `undefined` for any other pattern.
 */
export function matchTemplate(
  context: EvaluatorContext,
  pattern: ts.Node,
  values: Values,
): string[] | false | undefined {
  const { ts } = context;
  if (!ts.isTemplateLiteralTypeNode(pattern)) return undefined;
  const [text, ...others] = getLiteralKeys(context, values) ?? [];
  const spans = [...pattern.templateSpans];
  const isSimple = ({ type, literal }: ts.TemplateLiteralTypeSpan, index: number): boolean =>
    ts.isInferTypeNode(type) && !type.typeParameter.constraint && (literal.text !== '' || index === spans.length - 1);
  if (text === undefined || others.length > 0 || !spans.every(isSimple)) return undefined;

  const [head, tail] = [pattern.head.text, spans.pop()?.literal.text ?? ''];
  if (!text.startsWith(head) || !text.slice(head.length).endsWith(tail)) return false;
  let rest = text.slice(head.length, text.length - tail.length);
  const placeholders: string[] = [];
  for (const { literal } of spans) {
    const end = rest.indexOf(literal.text);
    if (end < 0) return false;
    placeholders.push(rest.slice(0, end));
    rest = rest.slice(end + literal.text.length);
  }
  return [...placeholders, rest];
}

/**
 * Evaluates a reference such as `Get<Order, 'lines[0].qty'>` by following the path directly, since libraries parse it
 * in more steps than the evaluator allows. The result is used only if it has exactly the checker's `type`.
 */
export function evaluatePathLookup(
  context: EvaluatorContext,
  reference: ts.Node,
  scope: Scope,
  type: ts.Type,
): Values | undefined {
  const { ts } = context;
  const [object, path] = getTypeArgumentNodes(reference);
  const [text, ...others] = (path && getLiteralKeys(context, context.evaluate(path, scope))) ?? [];
  const keys = text?.match(/[^.[\]]+/g) ?? [];
  if (!object || keys.length < 2 || others.length > 0) return undefined;
  const found = keys.reduce(
    (values, key) => values.flatMap((value) => evaluateValueProperty(context, value, key)),
    context.evaluate(object, scope),
  );
  const isPresent = (member: ts.Type): boolean => !(member.flags & ts.TypeFlags.Undefined);
  const members = getUnionMembers(ts, type).filter(isPresent);
  const resultTypes = new Set(found.flatMap((value) => value.type ?? []).filter(isPresent));
  return resultTypes.size === members.length && members.every((member) => resultTypes.has(member)) ? found : undefined;
}
