import { getAt, getChildren, getReferences } from '../../runtime/graph/traversal.js';
import type { DefaultValue } from '../../runtime/graph/constraints.js';
import { NEVER, type Node, type NodeId } from '../../runtime/graph/nodes.js';
import { hasAsyncRefinement } from '../../runtime/graph/annotations.js';
import { memoize } from '../typescript/memoize.js';
import type { DeclaredParameter } from '../typescript/declarations.js';
import type { Type, TypeArgument, Types } from '../typescript/port.js';
import type { TracedType } from '../typescript/annotations.js';
import { NO_CODECS, type Codecs, type Settings } from './settings.js';
import { MAX_TYPE_SIZE, errors, type CompileError } from '../diagnostics/catalog.js';
import { enterFile, type Purpose, type ReadContext } from './read-context.js';
import { getParameterDefault } from './defaults.js';
import { findInfiniteExpansion, MAX_GENERIC_DEPTH, getNodePath, type Visit } from './infinite-generics.js';
import { isPackageTraced, checkSyntaxDiagnostics } from './jsdoc-tags.js';
import { getTracedId } from './jsdoc-constraints.js';
import { formatNodePath } from '../diagnostics/property-path.js';
import { readType } from './read-type.js';

export interface Reader {
  /** The nodes read so far, for all calls in the program. */
  readonly draft: readonly Node[];
  readonly settings: Settings;
  /** Returns the reader for `purpose`, which shares this reader's nodes. */
  getReader(purpose: Purpose): Reader;
  /** Adds `node`, whose children have already been read. */
  add(node: Node): NodeId;
  /**
   * Reads every type reachable from `argument`, for a call in `fileName`. Continues past errors that `isIgnored`
   * accepts.
   */
  read(
    argument: TypeArgument,
    fileName: string,
    isIgnored?: (error: CompileError) => boolean,
  ): ReadResult | CompileError;
  getDefault(parameter: DeclaredParameter): DefaultValue | CompileError | undefined;
  /** Returns the properties of the node `id`, if it is an object type with only string-keyed properties. */
  getProperties(id: NodeId): ReadonlyMap<string, NodeId> | undefined;
}

export interface ReadResult {
  readonly id: NodeId;
  /**
   * It reaches a default that could be invalid: a `Default` or `Fallback` marker, or `@default` together with
   * constraints.
   */
  readonly hasDefaults: boolean;
  /** It reaches a `SatisfiesAsync` marker. */
  readonly isAsync: boolean;
}

/** The number of generic instantiations that are read between two calls of `findInfiniteExpansion`. */
const GENERICS_BETWEEN_PROBES = 61;
/**
 * An infinite generic that the probes miss exceeds `MAX_TYPE_SIZE` first. From this depth it is reported as infinite.
 */
const SUSPECT_GENERIC_DEPTH = 8;

/** Creates the reader of one program, which reads each type once. */
export function createReader(types: Types, settings: Settings): Reader {
  const draft: Node[] = [];
  const readers = new Map<Purpose, Reader>();
  const contextsById = new Map<NodeId, ReadContext>();
  const foreign = new Map<Types, ReadContext>();
  const typesById = new Map<NodeId, Type>();
  const children = new Map<NodeId, readonly NodeId[]>();
  const errorsById = new Map<NodeId, CompileError>();

  const add = (node: Node): NodeId => draft.push(node) - 1;

  const getTracer = memoize((own: Types) => own.createTracer((owner) => isPackageTraced(owner, settings)));
  const getTypes = (id: NodeId): Types => (contextsById.get(id) as ReadContext).types;

  function createContext(
    purpose: Purpose,
    own: Types = types,
    packageCodecs: Codecs = NO_CODECS,
    scopes = new Map<Codecs, ReadContext>(),
  ): ReadContext {
    const ids = new Map<Type | TracedType, Map<Type | undefined, NodeId>>();
    const context: ReadContext = {
      ...settings,
      types: own,
      tracer: getTracer(own),
      purpose,
      add,
      packageCodecs,
      getScopedContext: (codecs) => scopes.get(codecs) ?? createContext(purpose, own, codecs, scopes),
      getForeignId(other, type) {
        if (other !== own && !foreign.has(other)) foreign.set(other, createContext(purpose, other));
        return (other === own ? context : (foreign.get(other) as ReadContext)).getId(type);
      },
      addError(error) {
        errorsById.set(draft.length, error);
        return add(NEVER);
      },
      getId(type, use) {
        const idsByIntersection = ids.get(use?.traced ?? type) ?? new Map<Type | undefined, NodeId>();
        if (!idsByIntersection.has(use?.intersection)) {
          ids.set(use?.traced ?? type, idsByIntersection.set(use?.intersection, draft.length));
          contextsById.set(draft.length, use ? { ...context, ...use } : context);
          typesById.set(add(NEVER), type);
        }
        return idsByIntersection.get(use?.intersection) as NodeId;
      },
    };
    scopes.set(packageCodecs, context);
    return context;
  }

  function expand(id: NodeId): readonly NodeId[] {
    if (!children.has(id)) {
      const type = typesById.get(id);
      try {
        if (type)
          draft[id] = readType(
            type,
            getTypes(id)
              .getDeclaringFiles(type)
              .reduce(enterFile, contextsById.get(id) as ReadContext),
          );
      } catch (error) {
        // The compiler exceeds the stack size or the string length limit on some infinitely expanding types.
        if ((error as Error | undefined)?.name !== 'RangeError') throw error;
        errorsById.set(id, errors.infiniteGeneric(getTypeName(id)));
      }
      children.set(id, getChildren(getAt(draft, id)));
    }
    return children.get(id) as readonly NodeId[];
  }

  function getTypeName(id: NodeId): string {
    const type = typesById.get(id);
    return (type && getTypes(id).getNames(type)[0]) ?? 'The type';
  }

  function getGenericDepth({ id, parent }: Omit<Visit, 'genericDepth'>): number {
    const type = typesById.get(id);
    const parentDepth = parent?.genericDepth ?? 0;
    if (type && getTypes(id).isInstantiated(type)) return parentDepth + 1;
    return type && getAt(draft, id).kind === 'object' ? 0 : parentDepth;
  }

  function visitChild(id: NodeId, parent: Visit | undefined): Visit {
    expand(id);
    return { id, parent, genericDepth: getGenericDepth({ id, parent }) };
  }

  function createInfiniteGenericError(visit: Visit): CompileError {
    let named = visit;
    while (named.parent && getAt(draft, named.id).name === undefined) named = named.parent;
    return errors.infiniteGeneric(getTypeName(named.id));
  }

  function read(
    argument: TypeArgument,
    fileName: string,
    context: ReadContext,
    isIgnored?: (error: CompileError) => boolean,
  ): ReadResult | CompileError {
    const { type, text, syntaxDiagnostics: diagnostics } = argument;
    const trace = context.tracer.traceArgument(argument);
    const error = checkSyntaxDiagnostics(diagnostics, context, trace);
    if (error && !isIgnored?.(error)) return error;
    const root = getTracedId(type, trace, context);
    const seen = new Set([root]);
    const queue: Omit<Visit, 'genericDepth'>[] = [{ id: root, parent: undefined }];
    let [size, genericCount] = [0, 0];
    // Breadth-first search uses no stack, and finds the shortest property path to an error.
    for (const next of queue) {
      const childIds = expand(next.id);
      const current = visitChild(next.id, next.parent);
      const shouldProbe = current.genericDepth > 2 && ++genericCount % GENERICS_BETWEEN_PROBES === 0;
      const visit = (shouldProbe && findInfiniteExpansion(current, { getChildren: expand, visitChild })) || current;
      size += 1 + childIds.length;
      const isTooLarge = size > MAX_TYPE_SIZE;
      const isInfinite = visit.genericDepth > (isTooLarge ? SUSPECT_GENERIC_DEPTH : MAX_GENERIC_DEPTH);
      const error = isInfinite
        ? createInfiniteGenericError(visit)
        : (errorsById.get(visit.id) ?? checkPrivateReferences(getAt(draft, visit.id), fileName));
      if (error && !isIgnored?.(error))
        return { ...error, propertyPath: formatNodePath(text, getNodePath(visit), draft) };
      if (isInfinite) continue;
      if (isTooLarge) return errors.typeTooLarge();
      for (const id of childIds) {
        if (!seen.has(id)) queue.push({ id, parent: visit });
        seen.add(id);
      }
    }
    const reachedNodes = queue.map(({ id }) => getAt(draft, id));
    const hasConstraints = reachedNodes.some((node) => node.kind === 'refined' && node.constraints.length > 0);
    const hasDefault = (node: Node): boolean =>
      node.kind === 'object'
        ? node.properties.some((property) => property.default && (hasConstraints || !property.default.isTag))
        : node.kind === 'refined' && node.annotations?.fallback !== undefined;
    return { id: root, hasDefaults: reachedNodes.some(hasDefault), isAsync: reachedNodes.some(hasAsyncRefinement) };
  }

  function getProperties(id: NodeId): ReadonlyMap<string, NodeId> | undefined {
    const properties = new Map<string, NodeId>();
    const constituents = [id];
    for (const constituent of constituents) {
      const node = getAt(draft, constituent);
      if (node.kind === 'intersection') constituents.push(...node.members);
      else if (node.kind !== 'object' || node.rest !== undefined || node.patterns.length > 0) return undefined;
      for (const { key, type } of node.kind === 'object' ? node.properties : []) {
        if (typeof key !== 'string') return undefined;
        const counterpart = properties.get(key);
        properties.set(
          key,
          counterpart === undefined ? type : add({ kind: 'intersection', members: [counterpart, type] }),
        );
      }
    }
    return properties;
  }

  function getReader(purpose: Purpose): Reader {
    const cached = readers.get(purpose);
    if (cached) return cached;
    const context = createContext(purpose);
    const getDefault: Reader['getDefault'] = (parameter) => getParameterDefault(parameter, context);
    const readForPurpose: Reader['read'] = (argument, fileName, isIgnored) =>
      read(argument, fileName, context, isIgnored);
    return readers
      .set(purpose, { draft, settings, getReader, add, read: readForPurpose, getDefault, getProperties })
      .get(purpose) as Reader;
  }

  return getReader('guard');
}

/** Returns an error if `node` refers to a value that a file other than `fileName` does not export. */
function checkPrivateReferences(node: Node, fileName: string): CompileError | undefined {
  const hidden = getReferences(node).find(({ isPrivate, module }) => isPrivate && module !== fileName);
  if (!hidden) return undefined;
  const isSymbol =
    node.kind === 'uniqueSymbol' || (node.kind === 'object' && node.properties.some(({ key }) => key === hidden));
  return (isSymbol ? errors.inaccessibleSymbol : errors.inaccessibleFunction)(hidden.path.join('.'));
}
