// Finds `@CustomCheck` on a class. A declaration file has no decorators, so there the implementation is read instead.
import { existsSync, readFileSync } from 'node:fs';
import type ts from 'typescript';
import { memoize } from '../memoize.js';
import type { CompilerApi, ProgramContext } from '../compiler-api.js';
import { findReferencedSource } from './project-references.js';
import { getDeclarations } from './symbols.js';
import { forEachValueNode, isDeclaredByGuardsmith } from './value-syntax.js';

const DECORATOR_NAME = 'CustomCheck';

export type CustomCheckTest = (declaration: ts.ClassLikeDeclaration) => boolean;

export function createCustomCheckTest(whole: ProgramContext): CustomCheckTest {
  const { ts, program } = whole;
  const checker = program.getTypeChecker();

  function isCustomCheck(modifier: ts.Node): boolean {
    if (!ts.isDecorator(modifier) || !ts.isCallExpression(modifier.expression)) return false;
    const callee = modifier.expression.expression;
    const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
    const [found] = getDeclarations(ts, checker, checker.getSymbolAtLocation(name));
    return (
      !!found &&
      ts.isFunctionDeclaration(found) &&
      found.name?.text === DECORATOR_NAME &&
      isDeclaredByGuardsmith(ts, found)
    );
  }

  const getDecoratedNames = memoize(({ fileName }: ts.SourceFile): string[] => {
    const path = findReferencedSource(whole, fileName)?.path ?? fileName.replace(/\.d\.([cm]?)ts$/, '.$1js');
    const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
    const mayDecorate = text.includes('guardsmith/contracts') && text.includes(DECORATOR_NAME);
    return mayDecorate ? listDecoratedNames(ts, whole.parse(path)) : [];
  });

  return (declaration) => {
    const file = declaration.getSourceFile();
    if (!file.isDeclarationFile) return declaration.modifiers?.some(isCustomCheck) ?? false;
    return declaration.name !== undefined && getDecoratedNames(file).includes(declaration.name.text);
  };
}

/** Returns the names of the top-level classes with `@CustomCheck` in `file`, which has no type checker. */
function listDecoratedNames(ts: CompilerApi, file: ts.SourceFile): string[] {
  const aliases = Array.from(file.text.matchAll(/\bCustomCheck\s+as\s+([\w$]+)/g), ([, alias]) => alias);
  const classNames: string[] = [];
  forEachValueNode(ts, file, (node) => {
    if (!ts.isCallExpression(node)) return;
    // The callee is `CustomCheck`, `contracts.CustomCheck` or `(0, contracts.CustomCheck)`.
    const calleeName = /([\w$]+)\)?$/.exec(file.text.slice(node.expression.pos, node.expression.end))?.[1];
    if (calleeName !== DECORATOR_NAME && (calleeName === undefined || !aliases.includes(calleeName))) return;
    const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent));
    const className = statement && getAssignedName(ts, statement);
    // esbuild collects the standard decorators of `Money` in `_Money_decorators`.
    if (className) classNames.push(className.replace(/^_(.+)_decorators$/, '$1'));
  });
  return classNames;
}

/** Compilers turn a decorated class into `let Money = …`, `Money = …` or `exports.Money = …`. */
function getAssignedName(ts: CompilerApi, statement: ts.Node): string | undefined {
  let target: ts.Node | undefined;
  if (ts.isClassDeclaration(statement)) target = statement.name;
  else if (ts.isVariableStatement(statement)) target = statement.declarationList.declarations[0]?.name;
  else if (ts.isExpressionStatement(statement) && ts.isBinaryExpression(statement.expression))
    target = statement.expression.left;
  if (target && ts.isPropertyAccessExpression(target)) target = target.name;
  return target && ts.isIdentifier(target) ? target.text : undefined;
}
