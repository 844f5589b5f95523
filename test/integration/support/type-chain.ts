import { rmSync } from 'node:fs';
import type { Project } from './project.js';
import { type Watcher, runWatcher } from './watcher.js';

/**
 * The successive types of `Product.id`, the leaf of the import chain. The program prints the type that its guard
 * accepts.
 */
export const [FIRST_TYPE, ...LATER_TYPES] = ['number', 'string', 'boolean'] as const;

/** Replaces the sources of `project` with a program whose guard depends on a type that is three imports away. */
export function writeTypeChain(project: Project) {
  for (const directory of ['src', 'test']) rmSync(project.resolvePath(directory), { recursive: true, force: true });
  project.writeFile(
    'src/main.ts',
    `import { isA } from 'guardsmith';
     import type { Order } from './order';
     const isValid = (id: unknown) => isA<Order>({ item: { product: { id } } });
     export const accepted = [1, 'a', true].filter(isValid).map((id) => typeof id).join();
     console.log(accepted);\n`,
  );
  project.writeFile('src/order.ts', "import type { Item } from './item';\nexport interface Order { item: Item }\n");
  project.writeFile(
    'src/item.ts',
    "import type { Product } from './product';\nexport type Item = { product: Product };\n",
  );
  setLeafType(project, FIRST_TYPE);
}

export function setLeafType(project: Project, type: string, file = 'src/product.ts') {
  project.writeFile(file, `export interface Product { id: ${type} }\n`);
}

export const getAcceptedType = async (project: Project) => (await project.runCommand('node dist/main.js')).trim();

/** Edits the leaf type twice while the watcher `command` runs. `ready` matches its output after each build. */
export async function expectWatcherToFollowEdits(
  project: Project,
  command: string,
  ready: RegExp,
  runExtraChecks?: (watcher: Watcher) => Promise<void>,
) {
  await runWatcher(project, command, async (watcher) => {
    for (const type of [FIRST_TYPE, ...LATER_TYPES]) {
      if (type !== FIRST_TYPE) setLeafType(project, type);
      await watcher.waitForOutput(ready);
      await watcher.waitForValue(() => getAcceptedType(project), type);
    }
    await runExtraChecks?.(watcher);
  });
}

/** Edits the leaf type twice, and runs `command` in a new process after each edit. */
export async function expectBuildsToFollowEdits(project: Project, command: string) {
  for (const type of [FIRST_TYPE, ...LATER_TYPES]) {
    setLeafType(project, type);
    await project.runCommand(command);
    expect(await getAcceptedType(project)).toBe(type);
  }
}
