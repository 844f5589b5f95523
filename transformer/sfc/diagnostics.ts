import type { Diagnostic, Plan } from '../planner/plan-file.js';
import type { Span } from '../typescript/port.js';
import { formatCompileError, errors, type CompileError } from '../diagnostics/catalog.js';
import type { Component } from './component.js';

/** Returns the compile errors of `component`, with spans in its own text. `plan` is the plan of its virtual script. */
export function getComponentDiagnostics(component: Component, plan: Plan): Diagnostic[] {
  const { text, instance, templateExpressions, shadowed, typeParameters } = component;
  const createDiagnostic = (span: Span, error: CompileError): Diagnostic => ({
    span,
    code: error.code,
    message: formatCompileError(error),
  });

  function checkLocation({ start, end }: Span): Diagnostic | undefined {
    const expression =
      start < text.length ? undefined : templateExpressions.filter((candidate) => candidate.start <= start).pop();
    if (expression) {
      const shift = expression.origin - expression.start;
      return createDiagnostic(
        { start: start + shift, end: Math.min(end, expression.end) + shift },
        errors.callInTemplate(),
      );
    }
    const isInInstance = instance !== undefined && start >= instance.start && start < instance.end;
    return isInInstance && shadowed[0] !== undefined
      ? createDiagnostic({ start, end }, errors.duplicateScriptName(shadowed[0]))
      : undefined;
  }

  /** The virtual script declares each type parameter as an unresolved name. */
  function toTypeParameterDiagnostic(diagnostic: Diagnostic): Diagnostic | undefined {
    const name = typeParameters.find((candidate) =>
      diagnostic.message.includes(errors.unresolvedType(candidate).cause),
    );
    return name === undefined ? undefined : createDiagnostic(diagnostic.span, errors.typeParameter(name));
  }

  const byPosition = new Map(
    [
      ...plan.replacements.flatMap(({ span }) => checkLocation(span) ?? []),
      ...plan.diagnostics.map(
        (diagnostic) => checkLocation(diagnostic.span) ?? toTypeParameterDiagnostic(diagnostic) ?? diagnostic,
      ),
    ].map((diagnostic) => [`${diagnostic.span.start} ${diagnostic.message}`, diagnostic]),
  );
  return [...byPosition.values()].sort((a, b) => a.span.start - b.span.start);
}
