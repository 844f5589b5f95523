// The port's view of JSDoc annotations. To the checker, `Line['qty']` is plain `number`; a trace adds the tags that
// only the syntax shows.
import type { DocComment } from '../../runtime/graph/jsdoc/doc-comments.js';
import type { IndexSignature, Member, Type, TypeArgument } from './port.js';

export interface Package {
  readonly name: string;
  /** It is resolved through a symlink in `node_modules`. */
  readonly isLinked: boolean;
  readonly dependsOnGuardsmith: boolean;
}

export interface Comment extends DocComment {
  /** The package that contains it, or `undefined` for the project's own files. */
  readonly package: Package | undefined;
}

/** The tagged comments on a property, a parameter, an index signature or an alias. */
export interface Annotation {
  readonly comments: readonly Comment[];
  readonly declaration: object;
  /** The type of the declaration. */
  readonly declaredType: Type;
  readonly isRequired: boolean;
  readonly isOnParameter: boolean;
  /** The value is used as a placeholder in a template literal type. */
  readonly isInTemplate?: true;
  /** It comes from a redeclared property of a base type. The markers of `declaredType` are inherited too. */
  readonly isInherited?: true;
  /** For the tracer: the value in a base type from whose properties and elements this value's inherit constraints. */
  readonly baseValue?: object;
  /**
   * Present if the annotation is unresolved: the evaluator could not determine which of these apply to the value or its
   * children. A candidate without comments represents the markers of its `declaredType`.
   */
  readonly candidates?: readonly Annotation[];
}

/** An array with constraints that is spread into a tuple, where the checker keeps only its element type. */
export interface Spread {
  readonly type: Type;
  readonly annotations: readonly Annotation[];
  /** The number of other elements in the tuple, if that is fixed. */
  readonly siblingCount: number | undefined;
}

/** A union member, or a non-union type, with its annotations. Equal ones are the same object. */
export interface TracedType {
  readonly id: number;
  readonly type: Type;
  readonly annotations: readonly Annotation[];
  readonly spreads: readonly Spread[];
  /** The types with markers from which this one was rebuilt, as `ReadonlyDeep` rebuilds an array. */
  readonly rebuiltFrom: readonly Type[];
  /** Its properties or elements may have traces. */
  readonly hasChildren: boolean;
  /** The syntax adds nothing to its type or to those of its children. */
  readonly isPlain: boolean;
}

/** The members of the traced union. Several may have the same type, as in `A['n'] | B['n']`. */
export type Trace = readonly TracedType[];

/** An object, array or collection, with its trace if it has one. */
export interface TracedContainer {
  readonly type: Type;
  readonly traced: TracedType | undefined;
}

/** Follows JSDoc tags through derived types. A method returns `undefined` if it has nothing to add to the type. */
export interface Tracer {
  traceArgument(argument: TypeArgument): Trace | undefined;
  /** Returns `'renamed'` if a mapped type renamed `member`, and its tagged source property cannot be determined. */
  traceMember(container: TracedContainer, member: Member): Trace | 'renamed' | undefined;
  traceIndex(container: TracedContainer, index: IndexSignature): { readonly key?: Trace; readonly value?: Trace };
  /** Traces the elements of an array, a tuple or a set, or the key and the value of a map. */
  traceElements(container: TracedContainer, elements: readonly Type[]): readonly (Trace | undefined)[];
  /** Traces `constraint`, the constraint of the type parameter in `generic`. */
  traceConstraint(generic: TracedContainer, constraint: Type): Trace | undefined;
  /** Traces one `member` of `intersection`. */
  traceIntersectionMember(intersection: TracedType, member: Type): Trace | undefined;
  /** Returns true if the tags of `declaration` occur in `trace` or in the trace of a child. */
  includesDeclaration(trace: Trace, declaration: object): boolean;
}
