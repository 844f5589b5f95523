import type ts from 'typescript';
import type { ClassInfo } from '../port.js';
import { findDeclaredValue } from './declared-values.js';
import type { CompilerApi, Program } from '../compiler-api.js';
import type { CustomCheckTest } from './custom-checks.js';

/** Describes the class that declares `symbol`, of which `type` is an instance. */
export function getClassInfo(
  ts: CompilerApi,
  program: Program,
  type: ts.Type,
  symbol: ts.Symbol,
  hasCustomCheck: CustomCheckTest,
): ClassInfo | undefined {
  const checker = program.getTypeChecker();
  const declaration = symbol.valueDeclaration;
  if (!declaration || !ts.isClassLike(declaration)) return undefined;

  function findCheckedBase(): ClassInfo | undefined {
    const bases = checker.getBaseTypes(checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType);
    // The base type of a class that extends a mixin is an intersection.
    const members = bases.flatMap((base): readonly ts.Type[] =>
      base.flags & ts.TypeFlags.Intersection ? (base as ts.IntersectionType).types : [base],
    );
    for (const member of members) {
      const classInfo = member.symbol && getClassInfo(ts, program, member, member.symbol, hasCustomCheck);
      const checked = classInfo?.hasCustomCheck() ? classInfo : classInfo?.findCheckedBase();
      if (checked) return checked;
    }
    return undefined;
  }

  const isRequired = ({ valueDeclaration }: ts.Symbol): boolean => {
    const { questionToken, initializer, dotDotDotToken } = (valueDeclaration ?? {}) as Partial<ts.ParameterDeclaration>;
    return !(questionToken ?? initializer ?? dotDotDotToken);
  };
  return {
    getReference: () => findDeclaredValue(ts, program, type),
    isDeclarationOnly: declaration.getSourceFile().isDeclarationFile,
    hasCustomCheck: () => hasCustomCheck(declaration),
    findCheckedBase,
    needsArguments: () =>
      checker
        .getSignaturesOfType(checker.getTypeOfSymbol(symbol), ts.SignatureKind.Construct)
        .every(({ parameters }) => parameters.some(isRequired)),
  };
}
