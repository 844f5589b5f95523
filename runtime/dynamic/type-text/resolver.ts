import {
  isStringMethodTag,
  parseConstraintTag,
  parseDefaultTag,
  getDocumentation,
} from '../../graph/jsdoc/tag-values.js';
import type { ArrayNode, NodeId } from '../../graph/nodes.js';
import { getAt } from '../../graph/traversal.js';
import { quoteText } from '../../issues/message-text.js';
import { formatSuggestion } from '../../issues/suggestions.js';
import { createAliasNode, type GraphBuilder } from '../graph-builder.js';
import { MAX_ALIAS_DEPTH } from '../size-limits.js';
import { FUNCTION_NODE, BUILT_IN_NAMES, readBuiltIn } from './read-built-in.js';
import { applyMarkers, readIntersection } from './read-intersection.js';
import { MARKER_NAMES, readCheck, readMarker } from './read-marker.js';
import { readInterface, readObjectType, readRecord } from './read-object-type.js';
import { readTemplate } from './read-template.js';
import { addUndefined, assertArgumentCount, type ResolverContext, type ResolvedSyntax } from './resolver-context.js';
import {
  throwSyntaxError,
  type SourceLocation,
  type TupleElement,
  type SyntaxByKind,
  type TypeArgument,
  type Declaration,
  type TypeSyntax,
} from './syntax.js';

const MAX_ELEMENTS = 10_000;

export function readTuple(
  { location: start, elements }: SyntaxByKind<'tuple'>,
  { builder, getNodeId, deferType }: ResolverContext,
): NodeId {
  const head: NodeId[] = [];
  const tail: NodeId[] = [];
  let rest: NodeId | undefined;
  let minLength = 0;

  function appendElement(id: NodeId, presence: TupleElement['presence'], location: SourceLocation): void {
    if (head.length + tail.length >= MAX_ELEMENTS)
      throwSyntaxError(start, `this tuple has over ${MAX_ELEMENTS} elements.`);
    if (presence === 'required' && minLength < head.length + tail.length)
      throwSyntaxError(location, 'expected an optional element, since it follows an optional element');
    if (presence !== 'required' && rest !== undefined)
      throwSyntaxError(location, 'expected a required element, since it follows a rest element');
    if (presence === 'rest') rest = id;
    else (rest === undefined ? head : tail).push(id);
    if (presence === 'required') minLength++;
  }

  function spreadElements(array: ArrayNode, location: SourceLocation): void {
    array.head.forEach((id, index) => appendElement(id, index < array.minLength ? 'required' : 'optional', location));
    if (array.rest !== undefined) appendElement(array.rest, 'rest', location);
    for (const id of array.tail) appendElement(id, 'required', location);
  }

  for (const { type, presence } of elements) {
    if (presence !== 'rest') {
      appendElement(
        presence === 'optional' ? addUndefined(deferType(type), builder) : deferType(type),
        presence,
        type.location,
      );
      continue;
    }
    const array = getAt(builder.nodes, getNodeId(type));
    if (array.kind !== 'array') throwSyntaxError(type.location, 'expected an array or a tuple after "..."');
    spreadElements(array, type.location);
  }
  return builder.addNode({ kind: 'array', head, rest, tail, minLength });
}

/** A generic type that references itself with growing arguments would be instantiated without end. */
const MAX_INSTANCES = 10_000;

/** A type argument. It is resolved lazily, since it may be the type that is being resolved. */
interface Binding {
  readonly id: number;
  readonly read: () => ResolvedSyntax;
}

type Scope = ReadonlyMap<string, Binding>;

/** Returns the context of the top-level scope, which resolves names in `declarations` and `checks`. */
export function createResolver(
  builder: GraphBuilder,
  declarations: ReadonlyMap<string, Declaration>,
  checks: ResolverContext['checks'],
): ResolverContext {
  const instances = new Map<string, ResolvedSyntax | undefined>();
  const bindings = new Map<string, Binding>();
  let depth = 0;

  function createScopeContext(scope: Scope): ResolverContext {
    const context: ResolverContext = {
      builder,
      checks,
      resolveSyntax(syntax) {
        if (depth++ > MAX_ALIAS_DEPTH)
          throwSyntaxError(syntax.location, `types and aliases are nested more than ${MAX_ALIAS_DEPTH} deep.`);
        const resolved = syntax.kind === 'name' ? readName(syntax, scope, context) : readUnnamed(syntax, context);
        depth--;
        return resolved;
      },
      getNodeId(syntax) {
        const resolved = context.resolveSyntax(syntax);
        return typeof resolved === 'number'
          ? resolved
          : applyMarkers(builder.internNode({ kind: 'unknown' }), resolved, builder);
      },
      deferType: (syntax) => builder.deferNode(() => createAliasNode(context.getNodeId(syntax))),
    };
    return context;
  }

  function readName(syntax: SyntaxByKind<'name'>, scope: Scope, context: ResolverContext): ResolvedSyntax {
    const { name } = syntax;
    const binding = scope.get(name);
    if (binding) assertArgumentCount(syntax, 0);
    const declaration = declarations.get(name);
    const resolved =
      binding?.read() ??
      (declaration && instantiateDeclaration(declaration, syntax, scope)) ??
      readCheck(syntax, context) ??
      readMarker(syntax, context) ??
      readBuiltIn(syntax, context);
    if (resolved !== undefined) return resolved;
    const knownNames = [...declarations.keys(), ...checks.keys(), ...BUILT_IN_NAMES, ...MARKER_NAMES];
    const hint = formatSuggestion(name, knownNames) || '. Declare it, or pass it in the "types" or "checks" option.';
    return throwSyntaxError(syntax.location, `expected a type, got the unknown name ${quoteText(name)}${hint}`);
  }

  /** Equal argument texts that use the same bindings share one binding, which terminates a recursive generic type. */
  function bindArgument(argument: TypeArgument, scope: Scope): Binding {
    const forwarded = scope.get(argument.text);
    if (forwarded) return forwarded;
    const identifiers = argument.text.split(/[^\p{ID_Continue}$]+/u);
    const usedBindings = new Map([...scope].filter(([name]) => identifiers.includes(name)));
    const identity = JSON.stringify([argument.text, [...usedBindings].map(([name, { id }]) => [name, id])]);
    let resolved: ResolvedSyntax | undefined;
    const resolveArgument = (): ResolvedSyntax =>
      (resolved ??= createScopeContext(usedBindings).resolveSyntax(argument));
    if (!bindings.has(identity)) bindings.set(identity, { id: bindings.size, read: resolveArgument });
    return bindings.get(identity) as Binding;
  }

  function instantiateDeclaration(
    declaration: Declaration,
    reference: SyntaxByKind<'name'>,
    outerScope: Scope,
  ): ResolvedSyntax {
    const { name, parameters } = declaration;
    assertArgumentCount(
      reference,
      parameters.map(({ defaultType }) => !defaultType).lastIndexOf(true) + 1,
      parameters.length,
    );
    const scope = new Map<string, Binding>();
    parameters.forEach(({ name, defaultType }, index) => {
      const input = reference.args[index];
      scope.set(name, input ? bindArgument(input, outerScope) : bindArgument(defaultType as TypeArgument, scope));
    });
    const identity = JSON.stringify([name, [...scope.values()].map(({ id }) => id)]);
    if (instances.has(identity))
      return (
        instances.get(identity) ??
        throwSyntaxError(reference.location, `${name} references itself without an enclosing object or array.`)
      );
    if (instances.size >= MAX_INSTANCES + declarations.size)
      throwSyntaxError(reference.location, `${name} references itself with growing type arguments, so it is infinite.`);
    instances.set(identity, undefined);
    const resolved = readDeclaration(declaration, createScopeContext(scope));
    instances.set(identity, resolved);
    return resolved;
  }

  return createScopeContext(new Map());
}

function readDeclaration(
  { location, name, bases, type, comments }: Declaration,
  context: ResolverContext,
): ResolvedSyntax {
  const { builder } = context;
  const tags = comments.flatMap((comment) => comment.tags);
  if (tags.some((tag) => tag.name === 'unchecked')) return builder.internNode({ kind: 'unknown' });
  const misplacedTag = tags.find((tag) => parseConstraintTag(tag) ?? parseDefaultTag([tag]) ?? isStringMethodTag(tag));
  if (misplacedTag)
    throwSyntaxError(
      location,
      `${name} has the tag @${misplacedTag.name}, but only a property's tags are checked. Use a marker.`,
    );
  const resolved = bases ? readInterface(bases, type, context) : context.resolveSyntax(type);
  if (typeof resolved !== 'number') return resolved;
  const node = getAt(builder.nodes, resolved);
  // As in the compiler, an alias does not rename a type that already has a name.
  const hasName = node.name !== undefined || ['primitive', 'literal', 'unknown'].includes(node.kind);
  return hasName ? resolved : builder.addNode({ ...node, name, ...getDocumentation(comments) });
}

function readUnnamed(syntax: Exclude<TypeSyntax, { kind: 'name' }>, context: ResolverContext): ResolvedSyntax {
  const { builder, getNodeId, deferType } = context;
  switch (syntax.kind) {
    case 'literal':
      return builder.addLiteral(syntax.value);
    case 'template':
      return readTemplate(syntax, context);
    case 'array':
      return builder.addNode({ kind: 'array', head: [], rest: deferType(syntax.element), tail: [], minLength: 0 });
    case 'tuple':
      return readTuple(syntax, context);
    case 'object':
      return readObjectType(syntax, context);
    case 'mapped':
      return readRecord(syntax, syntax.optional, context);
    case 'union':
      return builder.addUnion(syntax.members.map(getNodeId));
    case 'intersection':
      return readIntersection(syntax.members, context);
    case 'function':
      return builder.internNode(FUNCTION_NODE);
    case 'typeof':
      return throwSyntaxError(
        syntax.location,
        '"typeof" is supported only in Satisfies and ParseWith, to name one of the "checks".',
      );
  }
}
