// Adding a line to the snapshot is compatible. Removing or changing one is a breaking change.
import ts from 'typescript';
import { checker, ENTRY_SOURCES, isRuntimeEntry, listExports } from './support/public-exports.js';

const FLAGS = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

/** Returns the signatures and members of `symbol`, one on each line, so that a diff shows only what changed. */
function formatDeclaration(name: string, symbol: ts.Symbol): string[] {
  const isDeclaredInSource = (member: ts.Symbol) =>
    member.declarations?.every((declaration) => !declaration.getSourceFile().isDeclarationFile) !== false;
  const formatMembers = (type: ts.Type) =>
    type
      .getProperties()
      .filter((member) => isDeclaredInSource(member) && member.name !== 'prototype' && !member.name.startsWith('__@'))
      .map(
        (member) =>
          `${name}.${member.name}${member.flags & ts.SymbolFlags.Optional ? '?' : ''}: ${checker.typeToString(checker.getTypeOfSymbol(member), undefined, FLAGS)}`,
      );

  const declaration = symbol.declarations![0]!;
  if (ts.isTypeAliasDeclaration(declaration)) {
    return [
      ts
        .createPrinter({ removeComments: true })
        .printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile())
        .replace(/^export |\s+/g, ' ')
        .trim(),
    ];
  }
  const declared = symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
  const value = symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined;
  const signatures = [...(value?.getCallSignatures() ?? []), ...(value?.getConstructSignatures() ?? [])];
  return [
    ...(declared ? [`type ${checker.typeToString(declared)}`, ...formatMembers(declared)] : []),
    ...signatures.map((signature) => name + checker.signatureToString(signature, undefined, FLAGS)),
    ...(value && signatures.length === 0 ? [`const ${name}`, ...formatMembers(value)] : []),
  ];
}

test.each(ENTRY_SOURCES)('%s has the recorded exports', (entry, source) => {
  const lines = listExports(source).flatMap(({ name, symbol }) =>
    isRuntimeEntry(entry) ? name : formatDeclaration(name, symbol),
  );
  expect(lines.join('\n')).toMatchSnapshot();
});

test('the build tools accept the recorded options', () => {
  const { symbol } = listExports('transformer/project/options.ts').find(({ name }) => name === 'Options')!;
  expect(formatDeclaration('Options', symbol).join('\n')).toMatchSnapshot();
});

// A build tool loads these from its configuration, so users never call their exports.
const TOOL_ENTRIES = ['./ts-jest', './nest', './jest'];

const containsThrow = (node: ts.Node): boolean =>
  ts.isThrowStatement(node) || (!ts.isFunctionLike(node) && ts.forEachChild(node, containsThrow) === true);

/** Returns the parts of the JSDoc that `symbol` lacks. Each overload of a function needs its own. */
function listMissingDocs(symbol: ts.Symbol): string[] {
  const functions = symbol.declarations!.filter(ts.isFunctionDeclaration);
  const throws = functions.some(({ body }) => body && containsThrow(body));
  const signatures = functions.length > 1 ? functions.filter(({ body }) => !body) : functions;
  return (signatures.length > 0 ? signatures : [symbol.declarations![0]!]).flatMap((declaration) => {
    const comment = ts.getJSDocCommentsAndTags(declaration).findLast(ts.isJSDoc);
    const required = ['@example\n * ```'];
    if (ts.isFunctionDeclaration(declaration)) {
      const returnType = checker.getReturnTypeOfSignature(checker.getSignatureFromDeclaration(declaration)!);
      required.push(...declaration.parameters.map(({ name }) => `@param ${name.getText()} - `));
      if (!(returnType.flags & (ts.TypeFlags.Void | ts.TypeFlags.Never))) required.push('@returns ');
      if (throws) required.push('@throws ');
    }
    return [...(comment?.comment ? [] : ['a summary']), ...required.filter((tag) => !comment?.getText().includes(tag))];
  });
}

test.each(ENTRY_SOURCES.filter(([entry]) => !isRuntimeEntry(entry) && !TOOL_ENTRIES.includes(entry)))(
  'each export of %s has a summary, @param, @returns, @throws and a fenced @example',
  (_, source) => {
    const missing = listExports(source).flatMap(({ name, symbol }) =>
      listMissingDocs(symbol).map((tag) => `${name} lacks ${tag}`),
    );
    expect(missing).toEqual([]);
  },
);
