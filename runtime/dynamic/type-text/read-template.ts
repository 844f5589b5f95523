import { changeCase } from '../../checks/template-literals.js';
import { getAt } from '../../graph/traversal.js';
import type { Casing, Node, NodeId, TextRule } from '../../graph/nodes.js';
import type { GraphBuilder } from '../graph-builder.js';
import { mapLeaves, type ResolverContext } from './resolver-context.js';
import { throwSyntaxError, type TypeSyntax, type SyntaxByKind } from './syntax.js';

/** Each union in a placeholder multiplies the number of templates, and each nested template adds its length. */
const MAX_TEMPLATE_COUNT = 10_000;
const MAX_TOTAL_LENGTH = 1_000_000;

type Template = Pick<Extract<TextRule, { kind: 'template' }>, 'texts' | 'holes'>;

const createLiteralTemplate = (text: string): Template => ({ texts: [text], holes: [] });
const createPlaceholderTemplate = (rules: readonly TextRule[]): Template => ({ texts: ['', ''], holes: [rules] });
const getTotalLength = (templates: readonly Template[]): number =>
  templates.reduce((sum, { texts }) => texts.reduce((length, text) => length + text.length + 1, sum), 0);

/**
 * As in the compiler, a union in a placeholder distributes into a union of templates, and literals become part of the
 * text.
 */
export function readTemplate(
  { location, texts, placeholders }: SyntaxByKind<'template'>,
  { builder, getNodeId }: ResolverContext,
): NodeId {
  let templates = [createLiteralTemplate(getAt(texts, 0))];
  let work = 0;
  placeholders.forEach((syntax, index) => {
    const substitutions = builder
      .getAlternatives(getNodeId(syntax))
      .flatMap(({ members }) => toTemplates(members, syntax))
      .map((template) => concatTemplates(template, createLiteralTemplate(getAt(texts, index + 1))));
    work += getTotalLength(templates) * substitutions.length + getTotalLength(substitutions) * templates.length;
    if (templates.length * substitutions.length > MAX_TEMPLATE_COUNT || work > MAX_TOTAL_LENGTH)
      throwSyntaxError(location, 'this template literal type expands to too many strings. Use Pattern.');
    templates = templates.flatMap((template) =>
      substitutions.map((substitution) => concatTemplates(template, substitution)),
    );
  });
  return builder.addUnion(templates.map((template) => addTemplateNode(template, builder)));
}

function toTemplates(members: readonly Node[], syntax: TypeSyntax): Template[] {
  const [member] = members;
  if (!member) return [createPlaceholderTemplate([])];
  if (members.length === 1 && member.kind === 'literal') return [createLiteralTemplate(member.text)];
  if (members.length === 1 && member.kind === 'text') {
    const rule = getAt(member.rules, 0);
    return [member.rules.length === 1 && rule.kind === 'template' ? rule : createPlaceholderTemplate(member.rules)];
  }
  if (member.kind !== 'primitive' || member.type === 'symbol')
    return throwSyntaxError(
      syntax.location,
      'expected string, number, bigint, boolean or literals, with no markers, in a template',
    );
  if (member.type === 'boolean') return [createLiteralTemplate('false'), createLiteralTemplate('true')];
  if (member.type === 'null' || member.type === 'undefined') return [createLiteralTemplate(member.type)];
  return [createPlaceholderTemplate(member.type === 'string' ? [] : [{ kind: member.type }])];
}

function concatTemplates(left: Template, right: Template): Template {
  const joinedText = getAt(left.texts, left.holes.length) + getAt(right.texts, 0);
  return {
    texts: [...left.texts.slice(0, -1), joinedText, ...right.texts.slice(1)],
    holes: [...left.holes, ...right.holes],
  };
}

function addTemplateNode({ texts, holes: placeholders }: Template, builder: GraphBuilder): NodeId {
  if (placeholders.length === 0) return builder.addLiteral(getAt(texts, 0));
  if (texts.every((text) => text === '') && placeholders.every((rules) => rules.length === 0))
    return builder.addPrimitive('string');
  return builder.addNode({ kind: 'text', rules: [{ kind: 'template', texts, holes: placeholders }] });
}

export function readCasing(casing: Casing, syntax: TypeSyntax, { builder, getNodeId }: ResolverContext): NodeId {
  return mapLeaves(getNodeId(syntax), builder, (leaf): Node => {
    if (leaf.kind === 'literal' && leaf.type === 'string') return { ...leaf, text: changeCase(leaf.text, casing) };
    const [rule] = leaf.kind === 'text' ? leaf.rules : [];
    const isString = leaf.kind === 'primitive' && leaf.type === 'string';
    if (!isString && rule?.kind !== 'casing')
      throwSyntaxError(syntax.location, `expected string or string literals in ${casing}`);
    return {
      kind: 'text',
      rules: [{ kind: 'casing', steps: [...(rule?.kind === 'casing' ? rule.steps : []), casing] }],
    };
  });
}
