import type { ActionDeclaration, ActionExports, ActionFunction } from './action-sites.js';
import type { DeclaredSignature } from '../../typescript/declarations.js';
import type { Types } from '../../typescript/port.js';
import type { Operation } from '../../emit/operations.js';
import { errors, isCompileError, type CompileError } from '../../diagnostics/catalog.js';
import { findUnmatchedTaggedParameter, readActionSignature } from './action-signatures.js';
import { createActionOperation } from './emit-action.js';
import { findStateParameter } from './state-parameter.js';
import type { CallContext, CallPlan } from '../../plan/call-context.js';
import { reachesInferredAny } from '../../plan/inferred-any.js';
import type { Edit, Forwarder } from '../../plan/replacements.js';
import { hasConstraint } from '../../plan/unchecked-constraints.js';

export type Action = ActionFunction | ActionExports;

/** Returns the operation that checks the function `name`. */
type CreateOperation = (name: string, getDeclaration: () => ActionDeclaration) => Operation;

export function planAction(action: Action, context: CallContext): CallPlan {
  const { actions: isEnabled, responses } = context.reader.settings;
  if (!isEnabled) return (isEnabled === undefined && findUncheckedConstraint(action, context)) || [];
  if (action.kind === 'actionFunction' && action.text.parameterCount === 0 && !responses) return [];
  // The types that are inferred from untyped JavaScript would reject valid calls.
  if (/\.(?:[cm]?js|jsx)$/.test(context.fileName) && !findUncheckedConstraint(action, context)) return [];
  let error: CompileError | undefined;
  const edits = createActionEdits(action, context, (name, getDeclaration) => {
    const declaration = getDeclaration();
    const all = declaration.signatures;
    if (all.length === 0 || (action.kind === 'actionExports' && all.some((each) => isErased(each, context.types))))
      error ??= errors.unknownActionParameters(name);
    const signatures = all.flatMap((signature) => {
      const read = readActionSignature(signature, declaration, context);
      if (!isCompileError(read)) return read;
      error ??= read;
      return [];
    });
    const results = responses && declaration.inferredResult ? all.map((signature) => signature.result().type) : [];
    if (declaration.inferredResult && reachesInferredAny(results, declaration.inferredResult, context.types))
      error ??= errors.inferredAny(name);
    const unmatched = findUnmatchedTaggedParameter(declaration, context);
    if (unmatched) error ??= errors.tagLostInWrapper(name, unmatched.name);
    return createActionOperation({ name, signatures });
  });
  return error ?? edits;
}

function findUncheckedConstraint(action: Action, context: CallContext): CompileError | undefined {
  const endpoints = action.kind === 'actionFunction' ? [action] : action.values;
  for (const declaration of endpoints.flatMap(({ getDeclaration }) => getDeclaration?.() ?? [])) {
    const { signatures, wrappedParameters } = declaration;
    const states = signatures.flatMap(
      (signature) => signature.parameters[findStateParameter(signature, declaration, context.types)?.index ?? -1] ?? [],
    );
    const parameters = signatures.flatMap((signature) => signature.parameters);
    const forwarded = wrappedParameters.filter(({ name }) => parameters.some((parameter) => parameter.name === name));
    const constrained =
      [...parameters, ...forwarded].find(
        ({ name, declared }) => !states.some((state) => state.name === name) && hasConstraint(declared, context),
      ) ?? findUnmatchedTaggedParameter(declaration, context);
    if (constrained) return errors.optionUnset('actions', constrained.name);
  }
  return undefined;
}

export function createActionEdits(
  action: Action,
  { makeName }: CallContext,
  createOperation: CreateOperation,
): Edit<Operation>[] {
  const { span } = action;
  if (action.kind === 'actionFunction') {
    const { name, text } = action;
    // Next's client sends as many arguments as a function has parameters.
    const parameters = Array.from({ length: text.parameterCount }, () => makeName('arg'));
    return [{ editKind: 'action', span, text, parameters, guard: createOperation(name, action.getDeclaration) }];
  }
  let constant: string | undefined;
  const exports = action.values.map(({ exportedAs, local: name, from, getDeclaration }): Edit<Operation> => {
    const local =
      from === undefined ? (name ?? (constant = makeName('uncheckedDefault'))) : makeName(`unchecked_${exportedAs}`);
    const imported = from === undefined ? undefined : { from, name: name as string };
    const edit = { editKind: 'addExport', span, exportedAs, local, imported } as const;
    if (!getDeclaration) return edit;
    const forwarder: Forwarder = { name: makeName(`checked_${exportedAs}`), rest: makeName('args') };
    return { ...edit, forwarder, guard: createOperation(exportedAs, getDeclaration) };
  });
  return [{ editKind: 'removeExport', span, exportSpans: action.exportSpans, constant }, ...exports];
}

/** Returns true for `(...args: any[])`, the signature of a wrapper that does not forward its parameter types. */
function isErased({ parameters }: DeclaredSignature, types: Types): boolean {
  return parameters.some(({ isRest, declared }) => {
    const view = types.getView(declared.type);
    return isRest && (view.kind === 'anything' || (view.kind === 'array' && types.describe(view.element) === 'any'));
  });
}
