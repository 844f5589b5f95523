import { buildGraph, GraphTooLargeError } from '../../runtime/graph/build.js';
import type { Graph } from '../../runtime/graph/nodes.js';
import type { SourceUnit, Span } from '../typescript/port.js';
import { createCall, createLiteral } from '../emit/syntax-tree.js';
import { createCustomOperation, planFunction } from '../emit/custom-operation.js';
import { emitGuardMap, type GuardMap } from '../emit/guard-map.js';
import { createNameGenerator, type FileNames } from '../emit/naming.js';
import { getGraphRoots, type Operation } from '../emit/operations.js';
import type { ContractCall } from '../frameworks/contracts/find-contracts.js';
import { planContract } from '../frameworks/contracts/plan-contracts.js';
import { planController, planHandler, planInputs } from '../frameworks/nest/plan-handlers.js';
import {
  planApplication,
  planRouteParameter,
  planRouteCheck,
  ROUTE_CHECK_NAME,
} from '../frameworks/nest/plan-inputs.js';
import { createActionEdits, planAction } from '../frameworks/next/plan-actions.js';
import { planApiCall } from '../plan/api-calls.js';
import type { CallContext, CallPlan } from '../plan/call-context.js';
import { planGenericCall } from '../plan/generic-calls.js';
import { appendArgument, listGuards, mapGuards, type Replacement } from '../plan/replacements.js';
import type { Reader } from '../read/reader.js';
import { errors, formatCompileError, isCompileError, MAX_GRAPH_WORK } from '../diagnostics/catalog.js';
import type { KnownCallSite } from './find-call-sites.js';
import { findMissingPackageError } from './missing-packages.js';

/** All changes to one file, as plain data that can be applied to a syntax tree or to text. */
export interface Plan {
  readonly replacements: readonly Replacement[];
  readonly guardMap: GuardMap;
  /** If the build continues despite these, each affected call throws at run time. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Diagnostic {
  readonly span: Span;
  readonly code: number;
  readonly message: string;
}

interface PlannedCall {
  readonly span: Span;
  readonly plan: CallPlan;
  /** Returns the edits that make an instrumented call throw its compile error. Without them it would run unchecked. */
  readonly createThrowingEdits?: (throwOperation: Operation) => readonly Replacement<Operation>[];
}

export function planFile(unit: SourceUnit, reader: Reader, fileNames: FileNames): Plan {
  const context = { reader, types: unit.types, fileName: unit.fileName, makeName: createNameGenerator(fileNames.used) };
  // The compiler port does not import the frameworks, so its type for these has only the common fields.
  const callSites = unit.callSites as readonly KnownCallSite[];
  const { calls, graph } = buildFileGraph(reader, [
    ...unit.calls.map((call) => {
      const replacement = planApiCall(call, context);
      return { span: call.span, plan: isCompileError(replacement) ? replacement : [replacement] };
    }),
    ...callSites.map((call) => ({
      span: call.span,
      plan: planCallSite(call, callSites, context),
      createThrowingEdits: (throwOperation: Operation) => planThrow(call, throwOperation, context),
    })),
  ]);

  const replacements = listReplacements(calls);
  const { getFunctionName, ...guardMap } = emitGuardMap(
    graph,
    replacements.flatMap(listGuards),
    fileNames,
    unit.resolveReference,
  );
  const importError = findMissingPackageError(guardMap.imports, unit);
  const fileErrors = importError ? calls.slice(0, 1).map(({ span }) => ({ span, plan: importError })) : [];
  return {
    replacements: replacements.map((replacement) => mapGuards(replacement, getFunctionName)),
    guardMap,
    diagnostics: [...calls, ...fileErrors].flatMap(({ span, plan }) =>
      isCompileError(plan) ? { span, code: plan.code, message: formatCompileError(plan) } : [],
    ),
  };
}

function planThrow(site: KnownCallSite, throwOperation: Operation, context: CallContext): Replacement<Operation>[] {
  if (site.kind === 'actionFunction' || site.kind === 'actionExports')
    return createActionEdits(site, context, () => throwOperation);
  return 'list' in site && site.list ? [appendArgument(site.list, throwOperation)] : [];
}

function listReplacements(calls: readonly PlannedCall[]): Replacement<Operation>[] {
  return calls.flatMap(({ plan, createThrowingEdits }) =>
    isCompileError(plan) ? (createThrowingEdits?.(createThrowOperation(formatCompileError(plan))) ?? []) : plan,
  );
}

function createThrowOperation(message: string): Operation {
  return createCustomOperation((emitter) =>
    planFunction(
      'throwBuildError',
      [emitter.locals.value],
      createCall(emitter.importDecodeHelper('throwCompileError'), createLiteral(message)),
    ),
  );
}

function listOperations(calls: readonly PlannedCall[]): Operation[] {
  return listReplacements(calls).flatMap(listGuards);
}

/** Builds one graph for all `calls`, and replaces the plan of each call whose type is too large with an error. */
function buildFileGraph(
  reader: Reader,
  calls: readonly PlannedCall[],
): { calls: readonly PlannedCall[]; graph: Graph } {
  const graph = tryBuildCallGraph(reader, calls);
  if (graph) return { calls, graph };
  // The limit applies to each call, so each is tested separately.
  const checked = calls.map((call) =>
    tryBuildCallGraph(reader, [call]) ? call : { ...call, plan: errors.typeTooLarge() },
  );
  return { calls: checked, graph: buildCallGraph(reader, checked, Infinity) };
}

function buildCallGraph({ draft }: Reader, calls: readonly PlannedCall[], maxWork: number): Graph {
  return buildGraph(draft, listOperations(calls).flatMap(getGraphRoots), maxWork);
}

function tryBuildCallGraph(reader: Reader, calls: readonly PlannedCall[]): Graph | undefined {
  try {
    return buildCallGraph(reader, calls, MAX_GRAPH_WORK);
  } catch (error) {
    if (error instanceof GraphTooLargeError) return undefined;
    throw error;
  }
}

/** `fileSites` are all call sites of the same file. */
function planCallSite(site: KnownCallSite, fileSites: readonly KnownCallSite[], context: CallContext): CallPlan {
  const { contracts, controllers, responses } = context.reader.settings;
  const listContracts = (): ContractCall[] => fileSites.filter((other) => other.kind === 'contract');
  switch (site.kind) {
    case 'generic':
      return planGenericCall(site, context);
    case 'contract':
      if (site.name === ROUTE_CHECK_NAME) return planRouteCheck(site, responses);
      return planContract(site, listContracts(), context);
    case 'import':
      return contracts ? [] : [{ editKind: 'removeImport', span: site.span }];
    case 'route':
      return planRouteParameter(site, context);
    case 'inputs':
      return planInputs(site, context);
    case 'handler':
      return planHandler(site, context);
    case 'controller':
      return planController(site, context);
    case 'serializer':
      return responses && fileSites.find(({ kind }) => kind === 'serializer') === site ? errors.classSerializer() : [];
    case 'application':
      return controllers ? planApplication(listContracts()) : [];
    case 'actionFunction':
    case 'actionExports':
      return planAction(site, context);
  }
}
