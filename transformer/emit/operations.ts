import { getAt } from '../../runtime/graph/traversal.js';
import type { ArrayNode, Node, NodeId } from '../../runtime/graph/nodes.js';
import type { GraphRoot } from '../../runtime/graph/normalize.js';
import { reachesAsyncRefinement } from '../../runtime/graph/annotations.js';
import { describeType } from '../../runtime/issues/describe-type.js';
import { findUnserializableType, getStandardCoercionMode } from '../../runtime/json-schema/serializability.js';
import { needsPatternWriters } from '../../runtime/json-schema/pattern-writers.js';
import type { CustomOperation } from './custom-operation.js';
import {
  createCall,
  createArray,
  createMember,
  createName,
  createObject,
  createReturn,
  TRUE,
  createLiteral,
  createSparseObject,
  type Expression,
} from './syntax-tree.js';
import {
  getSchemaChecker,
  emitEncoding,
  emitExplaining,
  emitParsing,
  getRootChecker,
  getSchemaDecoder,
  getSchemaEncoder,
  NO_OPTIONS,
  type ParsingOptions,
} from './decode/root-decoder.js';
import { emitAssignAndCheck, createConditional, UNDEFINED } from './decode/decoder-syntax.js';
import type { Emitter, FunctionPlan } from './emitter.js';
import { getNodeLabel } from './naming.js';
import { declareGraphGetter } from './graph-getter.js';
import { getKeyView, type KeyView } from '../../runtime/graph/key-views.js';

/** The type argument of a call: its root in the file's guard graph, and its annotated graph. */
export interface TargetType {
  readonly request: GraphRoot;
  readonly annotated: readonly Node[];
}

interface SchemasMember {
  readonly key: string;
  readonly request: GraphRoot;
}

/** The work that one call requests. Each operation becomes a function of the guard map. */
export type Operation =
  | CustomOperation
  | { readonly kind: 'guard'; readonly request: GraphRoot }
  | ({ readonly kind: 'assert' | 'validate' | 'encode' | 'stringify'; readonly options?: ParsingOptions } & TargetType)
  | ({ readonly kind: 'schema'; readonly options: ParsingOptions } & TargetType)
  | {
      readonly kind:
        'parse' | 'tryParse' | 'parseAsync' | 'tryParseAsync' | 'parseJson' | 'tryParseJson' | 'standardSchema';
      readonly annotated: readonly Node[];
      readonly options: ParsingOptions;
    }
  /** `annotated` is a tuple with an element for each member. */
  | {
      readonly kind: 'schemas';
      readonly members: readonly SchemasMember[];
      readonly annotated: readonly Node[];
      readonly options: ParsingOptions;
    }
  | { readonly kind: 'arbitrary' | 'nearMiss' | 'stateAssertion'; readonly annotated: readonly Node[] }
  /** Returns a new copy of constant data, parsed from `json`. */
  | { readonly kind: 'data'; readonly name: string; readonly json: string };

/** Returns the types for which `operation` needs guards, which become roots of the file's graph. */
export function getGraphRoots(operation: Operation): GraphRoot[] {
  if (operation.kind === 'custom') return operation.targets.map(({ request }) => request);
  if (operation.kind === 'schemas') return operation.members.map(({ request }) => request);
  const needsGuard = operation.kind !== 'encode' && operation.kind !== 'stringify';
  return needsGuard && 'request' in operation ? [operation.request] : [];
}

/** The guard for one graph root. If it has predicates, its caller must set their `context`. */
export interface RootGuard {
  readonly plan: FunctionPlan;
  readonly hasPredicates: boolean;
}

export function planOperation(
  operation: Operation,
  getGuard: (request: GraphRoot) => RootGuard,
  emitter: Emitter,
): FunctionPlan {
  const { value: input, importDecodeHelper, importSchemaHelper, locals } = emitter;
  const options = createName(locals.options);
  const createPlan = (functionName: string, parameters: readonly string[], result: Expression): FunctionPlan => ({
    identity: JSON.stringify([functionName, result]),
    name: functionName,
    isRecursive: false,
    parameters,
    emitSteps: () => [[createReturn(result)]],
  });
  /** A guard with no `callOptions` clears the context, so that a call inside a predicate does not inherit it. */
  const callGuard = ({ plan, hasPredicates }: RootGuard, ...callOptions: Expression[]): Expression =>
    hasPredicates
      ? createCall(emitter.importGuardHelper('runWithContext'), emitter.declarePlan(plan), input, ...callOptions)
      : createCall(emitter.declarePlan(plan), input);
  const planGuard = (request: GraphRoot): FunctionPlan => {
    const guard = getGuard(request);
    return guard.hasPredicates ? createPlan(guard.plan.name, [locals.value], callGuard(guard)) : guard.plan;
  };

  if (operation.kind === 'custom')
    return operation.emit(emitter, (innerOperation) =>
      emitter.declarePlan(planOperation(innerOperation, getGuard, emitter)),
    );
  if (operation.kind === 'guard') return planGuard(operation.request);
  if (operation.kind === 'data')
    return createPlan(
      operation.name,
      [],
      createCall(createMember(emitter.getGlobal('JSON'), 'parse'), createLiteral(operation.json)),
    );

  const { annotated } = operation;
  const label = getNodeLabel(getAt(annotated, 0), annotated);
  const getGraph = (view: KeyView = 'declared'): Expression => declareGraphGetter(getKeyView(annotated, view), emitter);
  const parsing = ('options' in operation && operation.options) || NO_OPTIONS;
  const planCall = (result: Expression): FunctionPlan =>
    createPlan(operation.kind + label, [locals.value, locals.options], result);
  const planValidation = (
    request: GraphRoot,
    success: Expression,
    reject: 'toFailureResult' | 'throwFailure',
  ): FunctionPlan => {
    const failure = emitExplaining(annotated, emitter);
    return planCall(
      createConditional(
        callGuard(getGuard(request), options),
        success,
        createCall(importDecodeHelper(reject), failure, options, importDecodeHelper(parsing.format)),
      ),
    );
  };
  const emitSchemaFactory = (request: GraphRoot, root: NodeId, graphGetter: Expression): Expression => {
    const { plan, hasPredicates } = getGuard(request);
    const isAsync = reachesAsyncRefinement(annotated, root);
    const definition = createSparseObject({
      guard: emitter.declarePlan(plan),
      decode: getSchemaDecoder(annotated, root, emitter),
      check: getSchemaChecker(annotated, root, emitter),
      encode:
        !isAsync && !findUnserializableType(root, annotated, 'written') && getSchemaEncoder(annotated, root, emitter),
      expected: createLiteral(describeType(annotated, getAt(annotated, root))),
      getModel: graphGetter,
      patternWriters: needsPatternWriters(annotated) && importSchemaHelper('PATTERN_WRITERS'),
      hasPredicates,
      runAsync: isAsync && importDecodeHelper('runAsyncDecoder'),
    });
    return createCall(importSchemaHelper('createSchemaFactory'), definition);
  };
  const planFactory = (functionName: string, factory: Expression): FunctionPlan =>
    createPlan(
      functionName,
      [locals.options],
      createCall(emitter.getLazyValue(JSON.stringify(factory), factory), options),
    );

  switch (operation.kind) {
    case 'assert':
      return planValidation(operation.request, UNDEFINED, 'throwFailure');
    case 'validate':
      return planValidation(
        operation.request,
        createObject([
          ['ok', TRUE],
          ['value', input],
        ]),
        'toFailureResult',
      );
    case 'parse':
    case 'tryParse':
    case 'parseAsync':
    case 'tryParseAsync': {
      const parse = planCall(
        emitParsing(
          annotated,
          parsing,
          importDecodeHelper(operation.kind.startsWith('try') ? 'toResult' : 'unwrapResult'),
          emitter,
        ),
      );
      const needsPromise = operation.kind.endsWith('Async') && !reachesAsyncRefinement(annotated, 0);
      return needsPromise
        ? planCall(createCall(importDecodeHelper('runAsPromise'), emitter.declarePlan(parse), input, options))
        : parse;
    }
    case 'parseJson':
    case 'tryParseJson': {
      const toOutcome = importDecodeHelper(operation.kind === 'parseJson' ? 'unwrapResult' : 'toResult');
      const isInvalidJson = emitAssignAndCheck(input, createCall(importDecodeHelper('readJsonText'), input), emitter);
      return planCall(
        createConditional(
          isInvalidJson,
          createCall(toOutcome, input, options, importDecodeHelper(parsing.format)),
          emitParsing(annotated, parsing, toOutcome, emitter, true),
        ),
      );
    }
    case 'encode':
    case 'stringify': {
      const checks = [getRootChecker(annotated, emitter), importDecodeHelper(parsing.format)];
      const encoded = createCall(
        importDecodeHelper('unwrapEncoded'),
        emitEncoding(annotated, emitter),
        input,
        ...checks,
      );
      return createPlan(
        operation.kind + label,
        [locals.value],
        operation.kind === 'stringify' ? createCall(importDecodeHelper('toJsonText'), encoded) : encoded,
      );
    }
    case 'standardSchema': {
      const named = parsing.coercionModes.filter(
        (coercionMode) => coercionMode !== 'plain' || parsing.mayDisableCoerce,
      );
      const coercionModes = parsing.mayOmitCoerce
        ? [...new Set([getStandardCoercionMode(annotated), ...named])]
        : named;
      const validate = planCall(
        emitParsing(annotated, { ...parsing, coercionModes }, importDecodeHelper('toStandardResult'), emitter),
      );
      return createPlan(
        `create${label}StandardSchema`,
        [locals.options],
        createCall(importDecodeHelper('createStandardSchema'), emitter.declarePlan(validate), options),
      );
    }
    case 'schema':
      return planFactory(`get${label}Schema`, emitSchemaFactory(operation.request, 0, getGraph('parse')));
    case 'schemas': {
      const entries = (getAt(annotated, 0) as ArrayNode).head.map((id, index) => {
        const { key, request } = getAt(operation.members, index);
        return createArray([
          createLiteral(key),
          emitSchemaFactory(
            request,
            id,
            createCall(importSchemaHelper('extractSubgraph'), getGraph('parse'), createLiteral(id)),
          ),
        ]);
      });
      return planFactory('getSchemas', createCall(importSchemaHelper('createSchemasFactory'), createArray(entries)));
    }
    case 'stateAssertion':
      return createPlan(
        `create${label}StateAssertion`,
        [locals.options],
        createCall(emitter.importInterpreterHelper('createStateAssertion'), createCall(getGraph()), options),
      );
    case 'arbitrary':
    case 'nearMiss':
      return createPlan(
        `create${label}${operation.kind === 'arbitrary' ? 'Arbitrary' : 'NearMissArbitrary'}`,
        [],
        createCall(
          emitter.importArbitraryHelper(operation.kind === 'arbitrary' ? 'createArbitrary' : 'createNearMissArbitrary'),
          createCall(getGraph()),
        ),
      );
  }
}
