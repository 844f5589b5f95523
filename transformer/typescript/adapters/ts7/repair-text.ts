// The API sends the text of a type as JSON, which turns a lone surrogate into replacement characters. Syntax nodes use
// a binary encoding that preserves it, so the text is recovered from them.
import { iterateMappedKeys } from './mapped-types.js';
import type { ast, native, Session } from './session.js';

interface Source {
  readonly session: Session;
  readonly checker: native.Checker;
}

const hasReplacementCharacter = (text: string): boolean => text.includes('\uFFFD');

function getTypeSyntax(type: native.Type, { session, checker }: Source): ast.Node | undefined {
  const { InTypeAlias, NoTruncation } = session.native.NodeBuilderFlags;
  return checker.typeToTypeNode(type, undefined, InTypeAlias | NoTruncation);
}

export function repairLiteralText(text: string, type: native.Type, source: Source): string {
  if (!hasReplacementCharacter(text)) return text;
  const { ast } = source.session;
  const node = type.getSymbol()?.valueDeclaration?.resolve() ?? getTypeSyntax(type, source);
  const literal = node && (ast.isEnumMember(node) ? node.initializer : (node as ast.LiteralTypeNode).literal);
  return literal && ast.isStringLiteralLikeNode(literal) ? literal.text : text;
}

export function repairTemplateTexts(type: native.TemplateLiteralType, source: Source): readonly string[] {
  const node = type.texts.some(hasReplacementCharacter) ? getTypeSyntax(type, source) : undefined;
  if (!node || !source.session.ast.isTemplateLiteralTypeNode(node)) return type.texts;
  return [node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)];
}

export function repairSymbolName(
  { name, declarations }: native.Symbol,
  container: native.Type | undefined,
  source: Source,
): string {
  if (!hasReplacementCharacter(name)) return name;
  const { ast } = source.session;
  const declared = ast.getNameOfDeclaration(declarations[0]?.resolve());
  const isOriginalText = (text: string): boolean => text.replace(/\p{Surrogate}/gu, '\uFFFD'.repeat(3)) === name;
  if (declared && ast.isStringLiteralLikeNode(declared) && isOriginalText(declared.text)) return declared.text;
  const computed = declared && ast.isComputedPropertyName(declared) ? declared.expression : undefined;
  for (const key of computed
    ? [source.checker.getTypeAtLocation(computed)]
    : container
      ? iterateMappedKeys(container)
      : []) {
    if (key.isStringLiteralType() && key.value === name) return repairLiteralText(name, key, source);
  }
  return name;
}
