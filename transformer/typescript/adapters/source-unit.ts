import type ts from 'typescript';
import type { ProjectUnit, SourceUnit } from '../port.js';
import { hasGeneratedHeader } from '../../discovery/generated-header.js';
import { ACTION_PATTERN } from '../../frameworks/next/action-sites.js';
import { findActions } from '../../frameworks/next/find-actions.js';
import { findCallSiteNodes, readCallSites, type CallSiteNodes } from '../../planner/find-call-sites.js';
import type { CompilerApi, Program, ProgramContext } from '../compiler-api.js';
import { canImportPackage } from '../queries/packages.js';
import { getFileGraph } from '../queries/file-graph.js';
import { collectIdentifiers } from '../queries/file-identifiers.js';
import { isEmittedAsCommonJs, createReferenceResolver } from '../queries/module-specifiers.js';
import { assertGuardsmithImportsResolve } from '../../discovery/unresolved-imports.js';
import { createProgramTypes, type ProgramTypes } from '../queries/program-types.js';
import { describeApiCall, findApiReferences, type ApiReference } from '../../discovery/api-calls.js';
import { createTracer } from '../../read/jsdoc/tracer.js';

const typesByProgram = new WeakMap<ProgramContext, ProgramTypes>();

interface UnitSyntax {
  readonly apiReferences: readonly ApiReference[];
  readonly sites: CallSiteNodes;
  readonly mayContainAction: boolean;
}

/** Finds the nodes of `file` to transform, without reading their types. Returns `undefined` as `createSourceUnit` does. */
export function findUnitSyntax(
  { ts, program }: Pick<ProgramContext, 'ts' | 'program'>,
  file: ts.SourceFile,
  apiNames: ReadonlySet<string>,
): UnitSyntax | undefined {
  // The calls in a generated file are already replaced, but keep the types of the API functions.
  if (hasGeneratedHeader(file.text)) return undefined;
  const checker = program.getTypeChecker();
  assertGuardsmithImportsResolve(ts, checker, file);
  const apiReferences = findApiReferences(ts, checker, file, apiNames);
  const sites = findCallSiteNodes(ts, program, file, apiReferences);
  const mayContainAction = ACTION_PATTERN.test(file.text);
  if (apiReferences.length === 0 && sites.isEmpty && !sites.mayGainCallSite && !mayContainAction) return undefined;
  return { apiReferences, sites, mayContainAction };
}

/**
 * Returns the API calls and call sites of `file`, or `undefined` if it has none and no edit to another file could add
 * one.
 */
export function createSourceUnit(
  programContext: ProgramContext,
  file: ts.SourceFile,
  apiNames: ReadonlySet<string>,
): SourceUnit | undefined {
  const syntax = findUnitSyntax(programContext, file, apiNames);
  if (!syntax) return undefined;
  const { apiReferences, sites, mayContainAction } = syntax;
  const { ts, program } = programContext;
  const checker = program.getTypeChecker();
  const types = typesByProgram.get(programContext) ?? createProgramTypes(programContext, createTracer);
  typesByProgram.set(programContext, types);
  const queryContext = { ts, checker, types };
  return {
    fileName: file.fileName,
    types,
    calls: apiReferences.map((reference) => describeApiCall(ts, checker, types, reference)),
    callSites: [
      ...readCallSites(queryContext, file, sites),
      ...(mayContainAction ? findActions(queryContext, file, programContext.directory) : []),
    ],
    files: getFileGraph(programContext),
    canImportPackage: (name) => canImportPackage(name, file.fileName),
    resolveReference: createReferenceResolver(ts, program, file),
  };
}

/** Like `createSourceUnit`, with the data needed to rewrite the file as text. */
export function createProjectUnit(
  programContext: ProgramContext,
  fileName: string,
  apiNames: ReadonlySet<string>,
): ProjectUnit | undefined {
  const { ts, program } = programContext;
  const file = program.getSourceFile(fileName);
  const unit = file && createSourceUnit(programContext, file, apiNames);
  return unit && toProjectUnit(ts, program, file, unit);
}

export function toProjectUnit(ts: CompilerApi, program: Program, file: ts.SourceFile, unit: SourceUnit): ProjectUnit {
  const format = isEmittedAsCommonJs(ts, file, program.getCompilerOptions()) ? 'commonjs' : 'module';
  return { ...unit, names: collectIdentifiers(ts, file), format };
}
