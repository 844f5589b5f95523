// Applies to source text the edits that modify or remove a user's call or decorator.
import type { Span } from '../typescript/port.js';
import type { MagicString } from '../libraries/source-maps.js';
import type { AddedArgument, Edit } from '../plan/replacements.js';
import { applyActionEdit } from './rewrite-actions.js';

export function applyEdit(edited: MagicString, edit: Edit, keepsTypes: boolean): void {
  const { span } = edit;
  const getText = ({ start, end }: Span): string => edited.original.slice(start, end);
  const removeSpan = (): unknown => edited.overwrite(span.start, span.end, ` ${getLineBreaks(edited, span)}`);

  switch (edit.editKind) {
    case 'addArguments': {
      const { count, end } = edit.list;
      const argumentText = edit.added.map(formatAddedArgument).join(', ');
      // The checker treats a spread empty tuple as no arguments, so overload resolution is unchanged.
      const added = keepsTypes ? `...([${argumentText}] as unknown as [])` : argumentText;
      edited.appendLeft(end ?? span.end, end === undefined ? `(${added})` : count > 0 ? `, ${added}` : added);
      return;
    }
    case 'wrapCallee': {
      const type = keepsTypes ? ` as typeof ${getText(edit.callee).replace(/\s/g, '')}` : '';
      edited.prependRight(span.start, `((${edit.guard}(`).appendLeft(edit.callee.end, `)${type})`);
      edited.appendLeft(span.end, ')');
      return;
    }
    case 'addDecorator': {
      // Class decorators may precede or follow `export`, but not both.
      const [exported = ''] = /^export\s+(?:default\s+)?(?=@)/.exec(getText(span)) ?? [];
      edited.prependRight(span.start + exported.length, `@${edit.guard}() `);
      return;
    }
    case 'removeDecorator':
      removeSpan();
      // Keeps the import in use, since an unused import may be an error.
      if (keepsTypes)
        edited.append(`\n// @ts-ignore\ndeclare const {}: typeof ${getText(edit.name).replace(/\s/g, '')};`);
      return;
    case 'removeImport':
      // The types of the replaced calls still reference the import.
      if (!keepsTypes) removeSpan();
      return;
    case 'action':
    case 'removeExport':
    case 'addExport':
      applyActionEdit(edited, edit, keepsTypes);
  }
}

function formatAddedArgument(added: AddedArgument): string {
  if ('guard' in added) return added.kind === 'result' ? `${added.guard}(void 0)` : added.guard;
  if ('name' in added) return added.kind === 'property' ? `this.${added.name}` : added.name;
  return added.kind === 'true' ? 'true' : 'void 0';
}

export function getLineBreaks({ original }: MagicString, { start, end }: Span): string {
  return original.slice(start, end).replace(/[^\r\n]/g, '');
}
