import type ts from 'typescript';
import type { ContractCall, ContractsImport } from '../frameworks/contracts/find-contracts.js';
import type { NestSite } from '../frameworks/nest/nest-sites.js';
import type { ActionExports, ActionFunction } from '../frameworks/next/action-sites.js';
import type { GenericCall } from '../discovery/generic-calls.js';
import { TYPE_ARGUMENTS_PATTERN } from './text-patterns.js';
import { CONTRACT_PATTERN, CONTRACT_NAMES } from '../frameworks/contracts/contract-names.js';
import { NEST_PATTERN } from '../frameworks/nest/nest-sites.js';
import { ACTION_PATTERN } from '../frameworks/next/action-sites.js';
import { containsApiName } from '../discovery/api-names.js';
import type { QueryContext } from '../typescript/queries/signatures.js';
import { findRemovableImports, readContractCall } from '../frameworks/contracts/find-contracts.js';
import type { CompilerApi, Program } from '../typescript/compiler-api.js';
import {
  describeGenericCall,
  classifySchemaNeed,
  getCallTypeArguments,
  type Call,
} from '../discovery/generic-calls.js';
import { readNestSite, findNestCalls, type NestCall } from '../frameworks/nest/find-sites.js';
import { findApiReferences, findEnclosingCall, type ApiReference } from '../discovery/api-calls.js';
import { containsAnyPosition, forEachValueNode } from '../typescript/queries/value-syntax.js';

export type KnownCallSite = GenericCall | ContractCall | ContractsImport | NestSite | ActionFunction | ActionExports;

/** The syntax nodes of a file's instrumented call sites, before any type is read. */
export interface CallSiteNodes {
  readonly calls: readonly Call[];
  readonly contracts: readonly ApiReference[];
  readonly routes: readonly NestCall[];
  readonly isEmpty: boolean;
  /**
   * The file calls a generic function of the project, to which an edit in another file could add a `SchemaOf`
   * parameter.
   */
  readonly mayGainCallSite: boolean;
}

/** `mentions` are the references to API functions, whose calls are excluded. */
export function findCallSiteNodes(
  ts: CompilerApi,
  program: Program,
  file: ts.SourceFile,
  mentions: readonly ApiReference[],
): CallSiteNodes {
  const checker = program.getTypeChecker();
  const contracts = CONTRACT_PATTERN.test(file.text) ? findApiReferences(ts, checker, file, CONTRACT_NAMES) : [];
  const apiCalls = new Set([...mentions, ...contracts].map(({ expression }) => findEnclosingCall(ts, expression)));
  const needs = findGenericCalls(ts, file)
    .filter((call) => !apiCalls.has(call as ts.CallExpression))
    .map((call) => ({ call, need: classifySchemaNeed(ts, program, call) }));
  const calls = needs.flatMap(({ call, need }) => (need === 'now' ? call : []));
  const routes = NEST_PATTERN.test(file.text) ? findNestCalls(ts, checker, file) : [];
  const isEmpty = calls.length + contracts.length + routes.length === 0;
  return { calls, contracts, routes, isEmpty, mayGainCallSite: needs.some(({ need }) => need === 'later') };
}

/**
 * Returns false if the syntax of `file` rules out any call to transform, which avoids creating a program for most
 * files.
 */
export function mayContainCall(ts: CompilerApi, file: ts.SourceFile, apiNames: ReadonlySet<string>): boolean {
  const { text } = file;
  return (
    containsApiName(text, apiNames) ||
    CONTRACT_PATTERN.test(text) ||
    NEST_PATTERN.test(text) ||
    ACTION_PATTERN.test(text) ||
    findGenericCalls(ts, file).length > 0
  );
}

/**
 * The built-in collections, which are excluded by name to avoid a type checker query for each `new Map<…>()`. Each has
 * a pattern that matches a possible local declaration of its name.
 */
const BUILT_IN_COLLECTIONS = new Map(
  ['Array', 'Map', 'Promise', 'Set', 'WeakMap', 'WeakSet'].map((name) => [
    name,
    // The name comes first, since searching for it is much faster than searching for the keywords.
    new RegExp(String.raw`${name}\b(?!<)(?<=\b(?:class|function|const|let|var|as|import[^;'"]*)\s*\b${name})`),
  ]),
);

const TYPE_ARGUMENTS = new RegExp(TYPE_ARGUMENTS_PATTERN, 'g');

/** Returns the calls with explicit type arguments. Only subtrees that contain a text match are visited. */
function findGenericCalls(ts: CompilerApi, file: ts.SourceFile): Call[] {
  const { text } = file;
  const offsets = Array.from(text.matchAll(TYPE_ARGUMENTS), ({ index }) => index);
  const calls: Call[] = [];
  const isBuiltInCollection = ({ expression }: Call): boolean =>
    ts.isIdentifier(expression) && BUILT_IN_COLLECTIONS.get(expression.text)?.test(text) === false;
  const visit = (node: ts.Node): void => {
    if (getCallTypeArguments(ts, node) && !isBuiltInCollection(node as Call)) calls.push(node as Call);
  };
  if (offsets.length > 0) forEachValueNode(ts, file, visit, (node) => containsAnyPosition(node, offsets));
  return calls;
}

/** Converts the syntax nodes to compiler-independent call sites. */
export function readCallSites(
  queryContext: QueryContext,
  file: ts.SourceFile,
  { calls, contracts, routes }: CallSiteNodes,
): KnownCallSite[] {
  const { ts, checker, types } = queryContext;
  return [
    ...calls.flatMap((call) => describeGenericCall(ts, checker, types, call)),
    ...contracts.map((mention) => readContractCall(queryContext, mention)),
    ...findRemovableImports(ts, file, contracts),
    ...routes.map((route) => readNestSite(queryContext, route)),
  ];
}
