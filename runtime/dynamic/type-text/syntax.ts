import type { DocComment } from '../../graph/jsdoc/doc-comments.js';
import { quoteText } from '../../issues/message-text.js';

export interface Source {
  readonly text: string;
  /** The key of the text in the `types` option. It is absent for the main text. */
  readonly name?: string;
}

export interface SourceLocation {
  readonly source: Source;
  readonly start: number;
}

/** Throws a `SyntaxError` that has the one-based `line` and `column` of the location. */
export function throwSyntaxError({ source, start }: SourceLocation, problem: string): never {
  const lines = source.text.slice(0, start).split(/\r\n?|[\n\u2028\u2029]/);
  const [line, column] = [lines.length, (lines.pop() as string).length + 1];
  const typeSuffix = source.name === undefined ? '' : ` of the type ${quoteText(source.name)}`;
  const error = new SyntaxError(`guardsmith: at line ${line}, column ${column}${typeSuffix}: ${problem}`);
  throw Object.assign(error, { line, column });
}

/** The syntax tree of a type. */
export type TypeSyntax = { readonly location: SourceLocation } & (
  | { readonly kind: 'name'; readonly name: string; readonly args: readonly TypeArgument[] }
  | { readonly kind: 'typeof'; readonly name: string }
  | { readonly kind: 'literal'; readonly value: string | number | bigint | boolean }
  | { readonly kind: 'template'; readonly texts: readonly string[]; readonly placeholders: readonly TypeSyntax[] }
  | { readonly kind: 'array'; readonly element: TypeSyntax }
  | { readonly kind: 'tuple'; readonly elements: readonly TupleElement[] }
  | { readonly kind: 'object'; readonly members: readonly PropertySyntax[]; readonly indexes: readonly IndexSyntax[] }
  | ({ readonly kind: 'mapped'; readonly optional: boolean } & IndexSyntax)
  | { readonly kind: 'union'; readonly members: readonly TypeSyntax[] }
  | { readonly kind: 'intersection'; readonly members: readonly TypeSyntax[] }
  | { readonly kind: 'function' }
);

export type SyntaxByKind<Kind extends TypeSyntax['kind']> = Extract<TypeSyntax, { kind: Kind }>;

export type TypeArgument = TypeSyntax & { readonly text: string };

export interface TupleElement {
  readonly type: TypeSyntax;
  readonly presence: 'required' | 'optional' | 'rest';
}

export interface PropertySyntax {
  readonly location: SourceLocation;
  readonly key: string;
  readonly optional: boolean;
  readonly type: TypeSyntax;
  readonly comments: readonly DocComment[];
}

export interface IndexSyntax {
  readonly key: TypeSyntax;
  readonly type: TypeSyntax;
  readonly comments?: readonly DocComment[];
}

/** A type alias, an interface, or an entry of the `types` option. */
export interface Declaration {
  readonly location: SourceLocation;
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly defaultType?: TypeArgument }[];
  /** The types that an interface extends. It is absent for an alias. */
  readonly bases?: readonly TypeSyntax[];
  readonly type: TypeSyntax;
  readonly comments: readonly DocComment[];
}
