import type ts from 'typescript';
import { hasValueTag } from '../../../runtime/graph/jsdoc/doc-comments.js';
import type { Member, Type } from '../../typescript/port.js';
import type { TracedContainer, Annotation, Package, Trace, Tracer } from '../../typescript/annotations.js';
import type { CommentReader } from '../../typescript/queries/doc-comments.js';
import type { CompilerApi, Program } from '../../typescript/compiler-api.js';
import { getBaseSyntax } from '../../typescript/queries/syntax-diagnostics.js';
import { isPlatformFile } from '../../typescript/queries/symbols.js';
import { memoize } from '../../typescript/memoize.js';
import { unwrapType, wrapType } from '../../typescript/queries/type-views.js';
import { createCircularityTest } from './bindings.js';
import { createEvaluator } from './evaluate.js';
import { getInferenceSources } from '../../typescript/queries/expression-syntax.js';
import { getBaseValues, inheritConstraints } from './inherited-constraints.js';
import { evaluateIndexSignature, evaluateMember, isMethod, AmbiguousRenameError } from './properties.js';
import { createReachability } from './reachability.js';
import { PROMISES, evaluateAwaited, evaluateElementValues } from './elements.js';
import { getTypeAnnotation, getMappedTypeNode } from '../../typescript/queries/type-syntax.js';
import {
  createConstraintFinder,
  createUnresolved,
  findAttachedAnnotations,
  getUnresolvedAnnotations,
} from './unresolved-constraints.js';
import {
  addAnnotations,
  assignToType,
  createFactory,
  dedupe,
  NO_SCOPE,
  type EvaluatorContext,
  type Value,
  type Values,
} from './values.js';
import { getIntersectionMembers } from '../../typescript/queries/type-predicates.js';
import type { TypeOrigin } from '../../typescript/queries/program-types.js';

// A `TracedType` is a `Value` that has a type, with its terms hidden.
const toTrace = (values: Values): Trace | undefined =>
  values.every(({ isPlain }) => isPlain) ? undefined : (values as unknown as Trace);

/** Returns true if the annotation applies to the properties and elements of its value. */
const isChildAnnotation = ({ candidates, baseValue }: Annotation): boolean => (candidates ?? baseValue) !== undefined;

/** Creates the tracer of `program`. `isPackageTraced` selects the packages whose tags are traced. */
export function createTracer(
  ts: CompilerApi,
  program: Program,
  comments: CommentReader,
  isPackageTraced: (owner: Package | undefined) => boolean,
): Tracer {
  const context = createEvaluatorContext(ts, program, comments, isPackageTraced);
  const { checker, reachability, factory } = context;
  const getValue = ({ type, traced }: TracedContainer): Value =>
    (traced as Value | undefined) ?? factory.createValue({ type: unwrapType(type) });
  const finalizeTrace = (values: Values, type: Type): Trace | undefined =>
    toTrace(assignToType(context, values, unwrapType(type)));

  /** Returns true if `type` may add tags to its members, or remove those on their declarations. */
  const canDeriveTags = memoize((type: ts.Type): boolean => {
    const declarations = type.getSymbol()?.declarations ?? [];
    if (getMappedTypeNode(ts, type)) return reachability.isReachableFromType(type);
    return declarations.flatMap((declaration) => getBaseSyntax(ts, declaration)).some(reachability.needsEvaluation);
  });
  const hasChildAnnotations = ({ annotations }: Value): boolean => annotations.some(isChildAnnotation);
  const needsEvaluation = (container: Value): boolean =>
    hasChildAnnotations(container) || container.terms.length > 0 || canDeriveTags(container.type as ts.Type);

  function hasDeclaredTags(declaration: ts.Node | undefined): boolean {
    const typeNode = declaration && !isMethod(context, declaration) && getTypeAnnotation(declaration);
    const isTraced = declaration && isPackageTraced(comments.getPackage(declaration.getSourceFile()));
    if (!isTraced) return false;
    if (comments.getComments([declaration]).some(hasValueTag) || reachability.redeclaresConstraint(declaration))
      return true;
    if (typeNode) return reachability.needsEvaluation(typeNode);
    return (
      !isMethod(context, declaration) && getInferenceSources(ts, declaration).some(reachability.isReachableFromSyntax)
    );
  }

  function traceMember(tracedContainer: TracedContainer, member: Member): ReturnType<Tracer['traceMember']> {
    const [container, symbol] = [getValue(tracedContainer), member.symbol as ts.Symbol];
    if (!needsEvaluation(container) && !symbol.declarations?.some(hasDeclaredTags)) return undefined;
    try {
      return finalizeTrace(
        evaluateMember(context, factory.createValue({ ...container, type: unwrapType(tracedContainer.type) }), symbol),
        member.getType(),
      );
    } catch (error) {
      if (error instanceof AmbiguousRenameError) return 'renamed';
      throw error;
    }
  }

  return {
    traceMember,
    traceArgument({ type, origin }) {
      if (!origin) return undefined;
      const { syntax, declarations } = origin as TypeOrigin;
      const values =
        syntax && reachability.needsEvaluation(syntax) ? context.evaluate(syntax, NO_SCOPE) : [factory.createValue({})];
      const annotations = context.getAnnotations(declarations, () => unwrapType(type));
      // The resolved type of a promise or an observable is traced through the syntax of the return type.
      const promised = evaluateAwaited(context, values, [...PROMISES, 'Observable']).filter(
        (value) => !values.some(({ type: own }) => own === value.type),
      );
      const isArgumentType = values.some((value) => value.type === unwrapType(type));
      return finalizeTrace(
        [...addAnnotations(context, values, annotations), ...(isArgumentType ? [] : promised)],
        type,
      );
    },
    traceIndex(tracedContainer, { key }) {
      const container = getValue(tracedContainer);
      const index = checker
        .getIndexInfosOfType(unwrapType(tracedContainer.type))
        .find(({ keyType }) => keyType === unwrapType(key));
      const keySyntax = index?.declaration?.parameters[0];
      if (!index || !(needsEvaluation(container) || hasDeclaredTags(index.declaration) || hasDeclaredTags(keySyntax)))
        return {};
      const entry = evaluateIndexSignature(context, unwrapType(tracedContainer.type), container.terms, index);
      return {
        key: finalizeTrace(entry.key, key),
        value: toTrace(addAnnotations(context, entry.value, getUnresolvedAnnotations(container))),
      };
    },
    traceElements(tracedContainer, types) {
      const container = getValue(tracedContainer);
      const isBuiltIn =
        checker.isArrayType(unwrapType(tracedContainer.type)) || checker.isTupleType(unwrapType(tracedContainer.type));
      const unresolved = getUnresolvedAnnotations(container);
      if (container.terms.length === 0 && !hasChildAnnotations(container) && (isBuiltIn || !needsEvaluation(container)))
        return [];
      const elements = evaluateElementValues(context, container, types.length);
      const all = dedupe(elements.flat());
      // A tuple that a recursive type built has an unknown length, but all its elements may be one value.
      const getValues = (index: number): Values => {
        if (elements.length === types.length) return elements[index] ?? [];
        return types.length === 1 || all.length === 1 ? all : createUnresolved(context, all);
      };
      return types.map((type, index) => {
        const values = getValues(index);
        const own = addAnnotations(context, values.length > 0 ? values : [factory.createValue({})], unresolved);
        const bases = getBaseValues(container)
          .map((base) => evaluateElementValues(context, base))
          .map((each) => each[Math.min(index, each.length - 1)] ?? []);
        return finalizeTrace(inheritConstraints(context, own, unwrapType(type), bases), type);
      });
    },
    traceConstraint(generic, constraint) {
      const { annotations } = getValue(generic);
      const declaration = unwrapType(generic.type).getSymbol()?.declarations?.find(ts.isTypeParameterDeclaration);
      const values = declaration?.constraint
        ? context.evaluate(declaration.constraint, NO_SCOPE)
        : [factory.createValue({})];
      return finalizeTrace(addAnnotations(context, values, annotations), constraint);
    },
    traceIntersectionMember(intersection, constituent) {
      const value = intersection as unknown as Value;
      return toTrace([
        factory.createValue({
          type: unwrapType(constituent),
          terms: value.terms,
          annotations: value.annotations.filter(isChildAnnotation),
        }),
      ]);
    },
    includesDeclaration: (trace, declaration) =>
      findAttachedAnnotations(context, trace as unknown as Values).some(
        (annotation) => annotation.declaration === declaration && !annotation.isInTemplate,
      ),
  };
}

function createEvaluatorContext(
  ts: CompilerApi,
  program: Program,
  comments: CommentReader,
  isPackageTraced: (owner: Package | undefined) => boolean,
): EvaluatorContext {
  const checker = program.getTypeChecker();
  const isTracedFile = memoize(
    (file: ts.SourceFile) => isPackageTraced(comments.getPackage(file)) && !isPlatformFile(program, file),
  );
  const isTraced = (declaration: ts.Node): boolean => isTracedFile(declaration.getSourceFile());
  const taggableKinds = [
    ...[ts.isPropertySignature, ts.isPropertyDeclaration, ts.isPropertyAssignment, ts.isIndexSignatureDeclaration],
    ...[ts.isGetAccessorDeclaration, ts.isSetAccessorDeclaration, ts.isTypeAliasDeclaration, ts.isEnumDeclaration],
    ...[ts.isMethodSignature, ts.isMethodDeclaration, ts.isShorthandPropertyAssignment],
    ...[ts.isNamedTupleMember, ts.isMappedTypeNode, ts.isVariableDeclaration],
    (node: ts.Node) => node.kind === ts.SyntaxKind.Parameter,
  ];
  const isTagged = (node: ts.Node): boolean =>
    taggableKinds.some((isKind) => isKind(node)) && isTraced(node) && comments.getComments([node]).some(hasValueTag);
  const getAnnotation = memoize((declaration: ts.Node) =>
    memoize((type: ts.Type): Annotation => {
      // TypeScript 7 stores `?` and `!` in `postfixToken`.
      const { questionToken, postfixToken } = declaration as { questionToken?: ts.Node; postfixToken?: ts.Node };
      const isRequired = (questionToken ?? postfixToken)?.kind !== ts.SyntaxKind.QuestionToken;
      return {
        comments: comments.getComments([declaration]),
        declaration,
        declaredType: wrapType(type),
        isRequired,
        isOnParameter: declaration.kind === ts.SyntaxKind.Parameter,
      };
    }),
  );
  const getProperties = memoize(
    (type: ts.Type) => new Map(checker.getPropertiesOfType(type).map((symbol) => [symbol.name, symbol])),
  );
  const isArray = (type: ts.Type): boolean =>
    getIntersectionMembers(ts, type).some(
      (constituent) =>
        constituent.flags & ts.TypeFlags.Object &&
        (checker.isArrayType(constituent) || checker.isTupleType(constituent)),
    );

  const constraints = createConstraintFinder(() => context);
  const context: EvaluatorContext = {
    ...{ ts, program, checker, constraints },
    undecided: { stack: [], count: 0 },
    isCircularArgument: createCircularityTest({ ts, checker }),
    reachability: createReachability({ ts, checker, isTagged, isTraced }),
    factory: createFactory(memoize(isArray), constraints),
    evaluate: createEvaluator(() => context),
    getProperty: (type, key) => getProperties(type).get(key),
    getAnnotations: (declarations = [], type) =>
      declarations.filter(isTagged).map((each) => getAnnotation(each)(type())),
  };
  return context;
}
