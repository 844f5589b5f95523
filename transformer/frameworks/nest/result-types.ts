// Classifies the members of a handler's awaited return type by how Nest sends them.
import type { Type, TypeArgument, Types } from '../../typescript/port.js';
import { getMembers } from '../../read/markers.js';
import type { Reader } from '../../read/reader.js';
import type { CallContext } from '../../plan/call-context.js';
import { isCompileError } from '../../diagnostics/catalog.js';

export interface ResultTypes {
  /** The members that are sent as JSON or as text. */
  readonly data: readonly TypeArgument[];
  /** The item types of the members that are async iterables. */
  readonly items: readonly TypeArgument[];
  readonly mayBeEmpty: boolean;
  readonly mayBeFile: boolean;
  readonly mayBeAnything: boolean;
  /** The result may be a stream of `any` or `unknown`, whose items are not serialized. */
  readonly hasUntypedItems: boolean;
}

type ResultKind =
  'data' | 'empty' | 'file' | 'untypedStream' | 'anything' | { readonly awaited: Type } | { readonly item: Type };

const STREAM = /^(?:Async(?:Iterable|IterableIterator|IteratorObject|Generator)|ReadableStream)$/;

/**
 * A recursive alias of a promise may expand infinitely. Past this limit the remainder is read as data, which is a
 * compile error.
 */
const MAX_AWAITED = 16;

export function classifyResults(results: readonly TypeArgument[], types: Types): ResultTypes {
  const [data, items]: [TypeArgument[], TypeArgument[]] = [[], []];
  const kinds = new Set<ResultKind>();
  for (const result of results) {
    const toTypeArgument = (type: Type): TypeArgument => ({ ...result, type, text: types.describe(type) });
    const reached = new Set([result.type]);
    for (const current of reached) {
      const members = getMembers(current, 'union', types);
      const dataMembers: Type[] = [];
      for (const member of members) {
        const resultKind = getResultKind(member, types);
        kinds.add(resultKind);
        if (typeof resultKind !== 'string' && 'item' in resultKind) items.push(toTypeArgument(resultKind.item));
        else if (typeof resultKind !== 'string' && reached.size < MAX_AWAITED) reached.add(resultKind.awaited);
        else if (typeof resultKind !== 'string' || resultKind === 'data') dataMembers.push(member);
      }
      // A union that loses no member keeps its name and its tags.
      data.push(
        ...(dataMembers.length > 0 && dataMembers.length === members.length ? [current] : dataMembers).map(
          toTypeArgument,
        ),
      );
    }
  }
  // An unresolved name must be a compile error, although TypeScript treats it as `any`.
  const hasUnresolvedName = results.some(({ syntaxDiagnostics }) =>
    syntaxDiagnostics.some(({ kind }) => kind === 'unresolved'),
  );
  const mayBeAnything = kinds.has('anything') && !hasUnresolvedName;
  return {
    data: hasUnresolvedName ? results : data,
    items,
    mayBeEmpty: kinds.has('empty'),
    mayBeFile: kinds.has('file') || kinds.has('untypedStream'),
    hasUntypedItems: kinds.has('untypedStream'),
    mayBeAnything,
  };
}

function getResultKind(type: Type, types: Types): ResultKind {
  const view = types.getView(type);
  if (view.kind === 'anything') return 'anything';
  if (view.kind === 'primitive' && view.type === 'undefined') return 'empty';
  const objectTypes = getMembers(type, 'intersection', types).filter(
    (objectType) => types.getView(objectType).kind === 'object',
  );
  const members = objectTypes.flatMap((objectType) => types.getShape(objectType).members);
  const getMethodParameters = (key: string): readonly Type[] | undefined => {
    const member = members.find((each) => each.key === key);
    return member && types.getParameterTypes(member.getType());
  };
  const hasMethods = (...methods: string[]): boolean => methods.every(getMethodParameters);
  /** Returns the type of the first parameter of the callback that `method` accepts. */
  const getCallbackParameter = (method: string): Type | undefined =>
    (getMethodParameters(method) ?? [])
      .slice(0, 1)
      .flatMap((callback) => getMembers(callback, 'union', types))
      .flatMap((callback) => types.getParameterTypes(callback) ?? [])[0];

  // Prisma and Mongoose queries are thenables rather than promises, and Nest awaits them too.
  const awaited =
    getCallbackParameter('then') ?? (hasMethods('subscribe', 'pipe') ? getCallbackParameter('forEach') : undefined);
  if (awaited) return { awaited };
  if (hasMethods('getStream', 'getHeaders') || hasMethods('pipe', 'on', 'read') || isBytes(type, types)) return 'file';
  if (types.getGlobal(type)?.path.join() === 'Response') return 'file';
  if (!types.getNames(type).some((name) => STREAM.test(name))) return 'data';
  const [item] = types.getTypeArguments(type);
  if (item && types.getView(item).kind === 'anything') return 'untypedStream';
  const isOpaque = (each: Type): boolean => isBytes(each, types) || types.isAssignable('string', each);
  return item && !getMembers(item, 'union', types).every(isOpaque) ? { item } : 'file';
}

function isBytes(type: Type, types: Types): boolean {
  return /^(?:Buffer|Uint8Array)$/.test(types.getGlobal(type)?.path.join() ?? '');
}

/** Returns a context whose reader reads every type as the union of `members`. */
export function createUnionContext(members: readonly TypeArgument[], context: CallContext): CallContext {
  const { reader } = context;
  const read: Reader['read'] = (_, fileName) => {
    const results = members.map((member) => reader.read(member, fileName));
    const error = results.find((typeResult) => isCompileError(typeResult));
    if (error) return error;
    const validResults = results.filter((typeResult) => 'id' in typeResult);
    const ids = validResults.map(({ id }) => id);
    return {
      id: ids.length === 1 ? (ids[0] as number) : reader.add({ kind: 'union', members: ids }),
      hasDefaults: validResults.some(({ hasDefaults }) => hasDefaults),
      isAsync: validResults.some(({ isAsync }) => isAsync),
    };
  };
  return { ...context, reader: { ...reader, read } };
}
