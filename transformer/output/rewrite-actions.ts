// Inserts argument checks into server actions. A function keeps its location, name and directives, and gets plain
// parameters. The original becomes an inner function, so that defaults and destructuring run after the check.
import type { ActionEdit } from '../plan/replacements.js';
import type { Span } from '../typescript/port.js';
import { quoteString } from '../emit/print.js';
import type { MagicString } from '../libraries/source-maps.js';

const GUARD_TYPE = '<F extends (...args: any[]) => unknown>(args: unknown[], body: F) => ReturnType<F>';

export function applyActionEdit(edited: MagicString, edit: ActionEdit, keepsTypes: boolean): void {
  function replaceSpan({ start, end }: Span, text = ''): void {
    edited.update(start, end, text + edited.original.slice(start, end).replace(/[^\r\n]/g, ''));
  }

  switch (edit.editKind) {
    case 'action': {
      const { isArrow, isAsync, isGenerator, signatureStart, hasRest, directives } = edit.text;
      const names = edit.parameters.map((name, index, all) =>
        hasRest && index === all.length - 1 ? `...${name}` : name,
      );
      const declared = keepsTypes ? names.map((name) => name + (name.startsWith('.') ? ': any[]' : '?: any')) : names;
      const guard = keepsTypes ? `(${edit.guard} as unknown as ${GUARD_TYPE})` : edit.guard;
      const async = isAsync ? 'async ' : '';
      const head = isArrow ? `${async}(${declared.join(', ')}) =>` : `(${declared.join(', ')})`;
      const prologue = directives.map(({ text }) => `${quoteString(text)}; `).join('');
      const call = `${isGenerator ? 'yield* await ' : ''}${guard}([${names.join(', ')}], `;
      const inner = isArrow ? '' : `${async}function${isGenerator ? '*' : ''} `;
      for (const directive of directives) replaceSpan(directive);
      edited.prependRight(signatureStart, `${head} { ${prologue}return ${call}${inner}`);
      edited.appendLeft(edit.span.end, '); }');
      return;
    }
    case 'removeExport':
      for (const span of edit.exportSpans) replaceSpan(span, edit.constant && `const ${edit.constant} =`);
      return;
    case 'addExport': {
      const { exportedAs, local, imported } = edit;
      if (imported)
        edited.append(
          `\nimport { ${formatExportName(imported.name)} as ${local} } from ${quoteString(imported.from)};`,
        );
      if ('guard' in edit) {
        const { name, rest } = edit.forwarder;
        const result = `${edit.guard}(${rest}, ${local})`;
        edited.append(
          keepsTypes
            ? `\nconst ${name} = (async (...${rest}: unknown[]) => ${result}) as unknown as typeof ${local};`
            : `\nasync function ${name}(...${rest}) { return ${result}; }`,
        );
      }
      edited.append(
        `\nexport { ${'guard' in edit ? edit.forwarder.name : local} as ${formatExportName(exportedAs)} };`,
      );
    }
  }
}

function formatExportName(name: string): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : quoteString(name);
}
