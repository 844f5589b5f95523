import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { findTypeScript, isTypeScript7 } from '../project/load-compiler.js';
import { parseCommand, USAGE, type Command } from './arguments.js';
import { buildSolution, findConfig } from './build.js';
import { createTs6Builder } from './builders/ts6-builder.js';
import { createTs7Builder } from './builders/ts7/ts7-builder.js';
import { runGenerate } from './generate.js';
import { showGuards } from './show.js';
import { watchSolution } from './watch.js';

/** Runs the `guardsmith` command, and returns its exit code. */
export async function runCli(args: readonly string[]): Promise<number> {
  try {
    return await runCommand(parseCommand(args));
  } catch (error) {
    // guardsmith and system errors are self-explanatory. Any other error is a bug, and is printed with its stack.
    const { message, stack, code } = error as NodeJS.ErrnoException;
    console.error(message.includes('guardsmith: ') || code ? message : stack);
    return 1;
  }
}

async function runCommand(command: Command): Promise<number> {
  switch (command.name) {
    case 'help':
      console.log(USAGE);
      return 0;
    case 'version': {
      const manifest = readFileSync(require.resolve('guardsmith/package.json'), 'utf8');
      console.log((JSON.parse(manifest) as { version: string }).version);
      return 0;
    }
    case 'generate':
      return runGenerate(command);
    case 'show':
      return showGuards(command.file);
    case 'build': {
      const root = findConfig(command.project);
      const typeScript = findTypeScript(dirname(root));
      const builder = (isTypeScript7(typeScript) ? createTs7Builder : createTs6Builder)(typeScript);
      try {
        return await (command.watch ? watchSolution : buildSolution)(builder, root);
      } finally {
        builder.close();
      }
    }
  }
}
