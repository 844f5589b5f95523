import { getAt } from '../../graph/traversal.js';
import type { DefaultValue } from '../../graph/constraints.js';
import { createKeywordConstraint, isKeyword, KEYWORDS, SEPARATOR } from '../../graph/keywords.js';
import type { Reference } from '../../graph/nodes.js';
import { getLiteralValues } from '../../graph/node-queries.js';
import { isStringMethod, STRING_METHODS } from '../../graph/string-methods.js';
import { truncateText } from '../../issues/message-text.js';
import { assertArgumentCount, type ResolverContext, type Marker, type MarkerEffect } from './resolver-context.js';
import { throwSyntaxError, type TypeSyntax, type SyntaxByKind } from './syntax.js';

export const MARKER_NAMES: readonly string[] = [
  ...[...Object.keys(KEYWORDS), ...STRING_METHODS].map((keyword) =>
    keyword.replace(/^./, (letter) => letter.toUpperCase()),
  ),
  ...['Default', 'Split', 'Satisfies', 'SatisfiesAsync', 'ParseWith', 'Fallback', 'Title', 'Message'],
  'AllowNonFinite',
  'SerializedName',
];

/** Resolves a function in the `checks` option, with its arguments. Returns `undefined` for any other name. */
export function readCheck(
  { location, name, args }: SyntaxByKind<'name'>,
  context: ResolverContext,
): Marker[] | undefined {
  const check = context.checks.get(name);
  if (!check) return undefined;
  const argumentValues = args.map((argument) => readLiteralValue(argument, context));
  const label = args.length > 0 ? `${name}<${args.map(({ text }) => text).join(', ')}>` : name;
  const marker = truncateText(label.replace(/\s+/g, ' '), 80);
  const predicate = context.builder.addValue(marker, (value: unknown) => check(value, ...argumentValues));
  return [{ location, name, constraint: { name: 'satisfies', predicate, marker } }];
}

/** Returns `undefined` if the name is not a marker. */
export function readMarker(syntax: SyntaxByKind<'name'>, context: ResolverContext): Marker[] | undefined {
  if (!MARKER_NAMES.includes(syntax.name)) return undefined;
  return [{ location: syntax.location, name: syntax.name, ...readArguments(syntax, context) }];
}

function readArguments(syntax: SyntaxByKind<'name'>, context: ResolverContext): MarkerEffect {
  const { name, args } = syntax;
  const first = getAt(args, 0);
  const readStringArgument = (index: number): string | undefined => {
    const argument = args[index];
    if (!argument || argument.text === 'never') return undefined;
    const text = readLiteralValue(argument, context);
    return typeof text === 'string' ? text : throwSyntaxError(argument.location, 'expected a string literal');
  };
  const keyword = name.replace(/^./, (letter) => letter.toLowerCase());
  if (isKeyword(keyword)) {
    const { targetTypes, limit } = KEYWORDS[keyword];
    const count = limit ? 1 : 0;
    assertArgumentCount(syntax, count, count + 1);
    const isList = limit?.isList && first.kind === 'union';
    const argumentValue = isList
      ? first.members.map((member) => readLiteralValue(member, context))
      : limit && readLiteralValue(first, context);
    const constraint = createKeywordConstraint(keyword, argumentValue, readStringArgument(count));
    return 'expected' in constraint
      ? throwSyntaxError(first.location, `expected ${constraint.expected}`)
      : { targetTypes, constraint };
  }
  if (isStringMethod(keyword))
    return (assertArgumentCount(syntax, 0), { targetTypes: ['string'], annotations: { [keyword]: true } });
  if (name === 'AllowNonFinite')
    return (assertArgumentCount(syntax, 0), { targetTypes: ['number'], annotations: { allowsNonFinite: true } });
  const isPredicate = name === 'Satisfies' || name === 'SatisfiesAsync';
  assertArgumentCount(syntax, 1, isPredicate ? 3 : name === 'ParseWith' ? 2 : 1);
  if (name === 'ParseWith')
    return { parser: { convert: readFunctionReference(first, context), message: readStringArgument(1) } };
  if (name === 'SerializedName') return { serializedName: readStringArgument(0) };
  if (name === 'Title' || name === 'Message') return { annotations: { [name.toLowerCase()]: readStringArgument(0) } };
  if (isPredicate) {
    const [predicate, message, key] = [
      readFunctionReference(first, context),
      readStringArgument(1),
      readStringArgument(2),
    ];
    return {
      targetTypes: key === undefined ? undefined : ['object'],
      constraint: { name: 'satisfies', predicate, key, isAsync: name === 'SatisfiesAsync' || undefined, message },
    };
  }
  const value = readLiteralValue(first, context);
  if (name === 'Split') {
    if (!SEPARATOR.accepts(value)) throwSyntaxError(first.location, `expected ${SEPARATOR.expected}`);
    return { targetTypes: ['array', 'Set'], split: value };
  }
  const rejectNonJson = (_: string, value: unknown): unknown =>
    value === undefined || typeof value === 'bigint'
      ? throwSyntaxError(first.location, 'expected a JSON value as the default')
      : value;
  const argumentValue: DefaultValue =
    typeof value === 'bigint'
      ? { text: String(value), isBigInt: true }
      : { text: JSON.stringify(value, rejectNonJson) };
  return name === 'Fallback' ? { annotations: { fallback: argumentValue } } : { default: argumentValue };
}

function readFunctionReference(syntax: TypeSyntax, { checks, builder }: ResolverContext): Reference {
  if (syntax.kind === 'typeof' && checks.has(syntax.name))
    return builder.addValue(syntax.name, checks.get(syntax.name));
  return throwSyntaxError(syntax.location, 'expected "typeof" and the name of a function in the "checks" option');
}

/** Returns the single value of a type that consists of literals, tuples and object types. */
function readLiteralValue(syntax: TypeSyntax, context: ResolverContext): unknown {
  if (syntax.kind === 'tuple' && syntax.elements.every(({ presence }) => presence === 'required'))
    return syntax.elements.map(({ type }) => readLiteralValue(type, context));
  if (syntax.kind === 'object' && syntax.indexes.length === 0 && !syntax.members.some(({ optional }) => optional))
    return Object.fromEntries(syntax.members.map(({ key, type }) => [key, readLiteralValue(type, context)]));
  const literal = getLiteralValues(getAt(context.builder.nodes, context.getNodeId(syntax)));
  return literal.length > 0
    ? literal[0]
    : throwSyntaxError(syntax.location, "expected a literal, such as 5, 'info', [] or { retries: 3 }");
}
