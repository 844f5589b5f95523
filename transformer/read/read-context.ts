import type { Node, NodeId } from '../../runtime/graph/nodes.js';
import type { Type, Types } from '../typescript/port.js';
import type { TracedType, Tracer } from '../typescript/annotations.js';
import type { Codecs, Settings } from './settings.js';
import type { CompileError } from '../diagnostics/catalog.js';

/** Contracts, requests and server actions read some types differently from a guard. */
export type Purpose = 'guard' | 'contract' | 'request' | 'action';

/** The context that distinguishes one use of a type from another. */
export interface TypeUse {
  readonly traced?: TracedType;
  /** The enclosing intersection, if it reads this type's markers or supplies their target types. */
  readonly intersection?: Type;
}

/**
 * The state for reading one type. Reading does not recurse: a child gets an id now, and is read when a call reaches it.
 */
export interface ReadContext extends Settings, TypeUse {
  readonly types: Types;
  readonly purpose: Purpose;
  readonly tracer: Tracer;
  /** The codecs of the innermost package through whose declarations this type was reached. */
  readonly packageCodecs: Codecs;
  /** Returns the context with other `packageCodecs`. It has its own ids, since a type may read differently there. */
  readonly getScopedContext: (packageCodecs: Codecs) => ReadContext;
  readonly getId: (type: Type, use?: TypeUse) => NodeId;
  /** Like `getId`, for a type that may belong to another program. */
  readonly getForeignId: (types: Types, type: Type) => NodeId;
  /** Adds a node that represents no compiler type. */
  readonly add: (node: Node) => NodeId;
  /** Adds a node that fails the build with `error` for any call that reaches it. */
  readonly addError: (error: CompileError) => NodeId;
}

/** Returns a node that is equivalent to the node `id`. */
export function createAliasNode(id: NodeId): Node {
  return { kind: 'union', members: [id] };
}

/**
 * Returns the context for a type or a member that is declared in `fileName`. A package without codecs keeps those of
 * `context`, so that they reach through `Array<T>` or a library's generic type.
 */
export function enterFile(context: ReadContext, fileName: string | undefined): ReadContext {
  const codecs = fileName === undefined ? undefined : context.findPackageCodecs(fileName);
  if (codecs === undefined || codecs === context.packageCodecs) return context;
  return { ...context.getScopedContext(codecs), traced: context.traced, intersection: context.intersection };
}
