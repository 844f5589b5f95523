import type ts from 'typescript';
import type { Derivation } from '../port.js';
import type { Checker, CompilerApi } from '../compiler-api.js';
import { getBaseSyntax } from './syntax-diagnostics.js';
import { getFreeParameters, getMappedTypeNode, getIndexedObjects, resolveReference } from './type-syntax.js';
import { wrapType } from './type-views.js';
import { getMappedKeyType } from './type-predicates.js';

const UNMAPPED = {
  isMapped: false,
  makesOptional: false,
  selectsKeys: false,
  replacesValues: false,
  droppedKey: undefined,
};

/** Returns the types from which `type` derives its members, and how it changes them. */
export function getDerivation(ts: CompilerApi, checker: Checker, type: ts.Type): Derivation {
  if (type.flags & ts.TypeFlags.Intersection)
    return { ...UNMAPPED, sources: (type as ts.IntersectionType).types.map(wrapType) };
  const objectFlags = type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
  const { ClassOrInterface, Reference, Mapped } = ts.ObjectFlags;
  const declarations = objectFlags & (ClassOrInterface | Reference | Mapped) ? type.getSymbol()?.declarations : [];
  const mapping = declarations?.find(ts.isMappedTypeNode);
  if (mapping) {
    const source = getModifiersType(ts, checker, type) ?? getValueSource(ts, checker, type);
    const droppedKey = mapping.nameType ? undefined : findDroppedKey(ts, checker, type);
    return {
      sources: source ? [wrapType(source)] : [],
      isMapped: true,
      makesOptional: mapping.questionToken !== undefined && mapping.questionToken.kind !== ts.SyntaxKind.MinusToken,
      selectsKeys: isKeySelection(ts, mapping),
      replacesValues: getIndexedObjects(ts, mapping).length === 0 || isShapeOnlyTemplate(ts, mapping.type),
      droppedKey: droppedKey && wrapType(droppedKey),
    };
  }
  if (!declarations?.some((declaration) => getBaseSyntax(ts, declaration).length > 0))
    return { ...UNMAPPED, sources: [] };
  const declared = objectFlags & Reference ? (type as ts.TypeReference).target : type;
  return { ...UNMAPPED, sources: checker.getBaseTypes(declared as ts.InterfaceType).map(wrapType) };
}

/** Returns the type from which the mapped `type` copies its modifiers and comments. */
function getModifiersType(ts: CompilerApi, checker: Checker, type: ts.Type): ts.Type | undefined {
  // There is no public accessor. Resolving the members sets this internal field, to `unknown` if there is no such type.
  checker.getPropertiesOfType(type);
  const { modifiersType } = type as { modifiersType?: ts.Type };
  return modifiersType && modifiersType.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)
    ? modifiersType
    : undefined;
}

/** Returns `T` if the template of the mapped `type` reads `T[Key]`, regardless of where its keys come from. */
export function getValueSource(ts: CompilerApi, checker: Checker, type: ts.Type): ts.Type | undefined {
  const mapping = getMappedTypeNode(ts, type);
  const [object, ...others] = mapping ? getIndexedObjects(ts, mapping) : [];
  if (!object || others.some((other) => other.getText() !== object.getText())) return undefined;
  const source = 'valueSource' in type ? (type.valueSource as ts.Type | undefined) : instantiateSyntax(object);
  return source && source.flags & (ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection) ? source : undefined;

  function instantiateSyntax(syntax: ts.TypeNode): ts.Type | undefined {
    const { mapper } = type as { mapper?: Mapper };
    const symbol = resolveReference({ ts, checker }, syntax);
    // In the true branch of a condition on `T`, the type of the node is a substitution type, which no mapper contains.
    if (symbol && symbol.flags & ts.SymbolFlags.TypeParameter)
      return mapper && findTypeArgument(mapper, checker.getDeclaredTypeOfSymbol(symbol));
    return getFreeParameters({ ts, checker }, syntax).length === 0 ? checker.getTypeFromTypeNode(syntax) : undefined;
  }
}

/** The internal structure in which TypeScript 5 and 6 store the type arguments of a mapped type. */
interface Mapper {
  readonly source?: ts.Type;
  readonly target?: ts.Type;
  readonly sources?: readonly ts.Type[];
  readonly targets?: readonly ts.Type[];
  readonly mapper1?: Mapper;
  readonly mapper2?: Mapper;
}

function findTypeArgument(mapper: Mapper, parameter: ts.Type): ts.Type | undefined {
  const { source, target, sources = [], targets = [], mapper1, mapper2 } = mapper;
  if (mapper1 && mapper2) return findTypeArgument(mapper1, parameter) ?? findTypeArgument(mapper2, parameter);
  return source === parameter ? target : targets[sources.indexOf(parameter)];
}

/**
 * Returns true if `template` keeps only the nesting of its source, as in `T[Key] extends object ? Errors<T[Key]> :
 * string`.
 */
function isShapeOnlyTemplate(ts: CompilerApi, template: ts.TypeNode | undefined): boolean {
  let last = template;
  while (last && ts.isConditionalTypeNode(last) && !ts.isIndexedAccessTypeNode(last.trueType)) last = last.falseType;
  const { StringKeyword, BooleanKeyword, NumberKeyword } = ts.SyntaxKind;
  return last !== undefined && [StringKeyword, BooleanKeyword, NumberKeyword].includes(last.kind);
}

function findDroppedKey(ts: CompilerApi, checker: Checker, mapped: ts.Type): ts.Type | undefined {
  const keys = getMappedKeyType(checker, mapped);
  const isDropped = (key: ts.Type): boolean =>
    (key.flags & ts.TypeFlags.Intersection) !== 0 &&
    (key as ts.IntersectionType).types.some(({ flags }) => flags & ts.TypeFlags.Literal);
  return keys && (keys.flags & ts.TypeFlags.Union ? (keys as ts.UnionType).types : [keys]).find(isDropped);
}

/**
 * Returns true if the mapped type reads its values from a type, but its keys from anything other than `keyof` that
 * type.
 */
function isKeySelection(ts: CompilerApi, { typeParameter, nameType, type: template }: ts.MappedTypeNode): boolean {
  const { constraint, name } = typeParameter;
  const isKeyOfConstraint =
    constraint && ts.isTypeOperatorNode(constraint) && constraint.operator === ts.SyntaxKind.KeyOfKeyword;
  const sourceText = isKeyOfConstraint ? constraint.type.getText() : undefined;
  const isKey = (node: ts.Node): boolean => ts.isTypeReferenceNode(node) && node.typeName.getText() === name.text;
  const readsOtherType = (node: ts.Node): boolean | undefined =>
    (sourceText === undefined
      ? isKey(node)
      : ts.isIndexedAccessTypeNode(node) && isKey(node.indexType) && node.objectType.getText() !== sourceText) ||
    ts.forEachChild(node, readsOtherType);
  return nameType !== undefined || (template !== undefined && readsOtherType(template) === true);
}

export function normalizeKeyName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
