import type ts from 'typescript';
import type { Casing, PrimitiveName } from '../../../runtime/graph/nodes.js';
import type { TupleElement, Type, TypeView, UniqueSymbol } from '../port.js';
import type { Checker, CompilerApi } from '../compiler-api.js';
import { getMappedTypeNode } from './type-syntax.js';
import { getMappedKeyType, splitUnion } from './type-predicates.js';

export const wrapType = (type: ts.Type): Type => type as unknown as Type;
export const unwrapType = (type: Type): ts.Type => type as unknown as ts.Type;

const CASINGS: readonly string[] = ['Uppercase', 'Lowercase', 'Capitalize', 'Uncapitalize'] satisfies Casing[];

/** Creates the function that converts a checker type to a `TypeView`. */
export function createTypeViewer(
  ts: CompilerApi,
  checker: Checker,
  getUniqueSymbol: (symbol: ts.Symbol) => UniqueSymbol,
): (type: ts.Type) => TypeView {
  const { TypeFlags } = ts;
  const primitives: readonly [number, PrimitiveName][] = [
    [TypeFlags.String, 'string'],
    [TypeFlags.Number, 'number'],
    [TypeFlags.Boolean, 'boolean'],
    [TypeFlags.BigInt, 'bigint'],
    [TypeFlags.ESSymbol, 'symbol'],
    [TypeFlags.Null, 'null'],
    [TypeFlags.Undefined | TypeFlags.Void, 'undefined'],
  ];

  function getView(type: ts.Type): TypeView {
    const { flags } = type;
    // The error type and the `undefined` of an optional property have the flags of `any` and `undefined`, but are
    // distinct objects.
    if (flags & TypeFlags.Any) return { kind: type === checker.getAnyType() ? 'anything' : 'unresolved' };
    if (flags & TypeFlags.Undefined && type !== checker.getUndefinedType()) return { kind: 'missing' };
    if (flags & TypeFlags.Unknown) return { kind: 'anything' };
    if (flags & TypeFlags.Never) return { kind: 'union', members: [] };
    if (flags & TypeFlags.NonPrimitive) return { kind: 'nonPrimitive' };
    const primitive = primitives.find(([flag]) => flags & flag);
    if (primitive) return { kind: 'primitive', type: primitive[1] };
    if (flags & TypeFlags.Literal) return getLiteralView(type);
    if (flags & (TypeFlags.Union | TypeFlags.Intersection)) {
      const members = (type as ts.UnionOrIntersectionType).types.map(wrapType);
      return { kind: flags & TypeFlags.Union ? 'union' : 'intersection', members };
    }
    // Only computed enum members reach this point.
    if (flags & TypeFlags.EnumLike) return { kind: 'primitive', type: 'number' };
    if (flags & TypeFlags.UniqueESSymbol) return { kind: 'uniqueSymbol', symbol: getUniqueSymbol(type.symbol) };
    if (flags & TypeFlags.TemplateLiteral) {
      const { texts, types } = type as ts.TemplateLiteralType;
      return { kind: 'template', texts, holes: types.map(wrapType) };
    }
    if (flags & TypeFlags.StringMapping && CASINGS.includes(type.symbol.name)) {
      return { kind: 'casing', casing: type.symbol.name as Casing, of: wrapType((type as ts.StringMappingType).type) };
    }
    // `NoInfer<T>` is the only substitution type that survives instantiation.
    if (flags & TypeFlags.Substitution)
      return { kind: 'union', members: [wrapType((type as ts.SubstitutionType).baseType)] };
    return flags & TypeFlags.Object ? getObjectView(type as ts.ObjectType) : { kind: 'generic' };
  }

  function getLiteralView(type: ts.Type): TypeView {
    if (type.flags & TypeFlags.BooleanLiteral) {
      return {
        kind: 'literal',
        type: 'boolean',
        text: String(checker.isTypeAssignableTo(type, checker.getTrueType())),
      };
    }
    const { value } = type as ts.LiteralType;
    if (typeof value !== 'object') {
      const member = type.flags & TypeFlags.EnumLiteral ? type.symbol.valueDeclaration : undefined;
      const order = member && ts.isEnumMember(member) ? member.parent.members.indexOf(member) : undefined;
      const literal = {
        kind: 'literal',
        type: typeof value === 'string' ? 'string' : 'number',
        text: String(value),
      } as const;
      return order === undefined ? literal : { ...literal, order };
    }
    return { kind: 'literal', type: 'bigint', text: String(BigInt((value.negative ? '-' : '') + value.base10Value)) };
  }

  function getObjectView(type: ts.ObjectType): TypeView {
    if (checker.isArrayType(type)) {
      return { kind: 'array', element: wrapType(checker.getTypeArguments(type as ts.TypeReference)[0] as ts.Type) };
    }
    if (checker.isTupleType(type)) return getTupleView(type as ts.TupleTypeReference);
    return type.objectFlags & ts.ObjectFlags.Mapped && isGenericMapped(type) ? { kind: 'generic' } : { kind: 'object' };
  }

  function getTupleView(type: ts.TupleTypeReference): TypeView {
    const { elementFlags, combinedFlags } = type.target;
    if (combinedFlags & ts.ElementFlags.Variadic) return { kind: 'generic' };
    const types = checker.getTypeArguments(type);
    const elements = elementFlags.map((flags, index): TupleElement => ({
      type: wrapType(types[index] as ts.Type),
      presence: flags & ts.ElementFlags.Required ? 'required' : flags & ts.ElementFlags.Optional ? 'optional' : 'rest',
    }));
    return { kind: 'tuple', elements };
  }

  /**
   * Returns true for a mapped type over a type parameter, such as `Partial<T>`. The public API reveals that only
   * through the printed type.
   */
  function isGenericMapped(type: ts.Type): boolean {
    if (hasConcreteKeys(type)) return false;
    const flags = ts.NodeBuilderFlags.InTypeAlias | ts.NodeBuilderFlags.IgnoreErrors;
    const syntax = checker.typeToTypeNode(type, undefined, flags);
    return syntax !== undefined && ts.isMappedTypeNode(syntax);
  }

  /** A fast path for `isGenericMapped`, since printing a type resolves and prints all its members. */
  function hasConcreteKeys(mapped: ts.Type): boolean {
    if (getMappedTypeNode(ts, mapped)?.nameType) return false;
    const keys = getMappedKeyType(checker, mapped);
    const concrete = TypeFlags.Literal | TypeFlags.String | TypeFlags.Number | TypeFlags.UniqueESSymbol;
    return keys !== undefined && splitUnion(ts, keys).every(({ flags }) => flags & concrete);
  }

  return getView;
}
