import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { EXAMPLES, SCRATCH, TARBALL } from './paths.js';
import { Project } from './project.js';

function readDependencies(example: string): Record<string, string> {
  const manifest = JSON.parse(readFileSync(join(EXAMPLES, example, 'package.json'), 'utf8'));
  return { ...manifest.dependencies, ...manifest.devDependencies };
}

/** Returns a node_modules directory with `dependencies`. Test files with equal dependencies share one installation. */
async function installPackages(dependencies: Record<string, string>) {
  const key = createHash('sha256').update(JSON.stringify(Object.entries(dependencies).sort()));
  const lockDirectory = join(SCRATCH, `install-${key.digest('hex').slice(0, 12)}`);
  const [modulesLink, failureMarker] = [join(lockDirectory, 'node_modules'), join(lockDirectory, 'failed')];
  if (tryCreateDirectory(lockDirectory)) {
    const project = new Project({ 'package.json': { private: true, dependencies } });
    try {
      await project.runCommand('npm install --ignore-scripts');
    } catch (error) {
      mkdirSync(failureMarker);
      throw error;
    }
    symlinkSync(project.resolvePath('node_modules'), modulesLink, 'junction');
  }
  while (!existsSync(modulesLink)) {
    if (existsSync(failureMarker)) throw new Error('The shared installation failed in another test file.');
    await setTimeout(200);
  }
  return modulesLink;
}

function tryCreateDirectory(directory: string) {
  try {
    mkdirSync(directory);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/**
 * Installs the tarball and the dependencies of `examples` before the tests. `versions` adds or overrides packages, and
 * `undefined` omits one. Returns a function that creates a copy of an example, or an empty project, with these
 * packages.
 */
export function useToolchain(examples: string[], versions: Record<string, string | undefined>) {
  let modulesDirectory: string;

  beforeAll(async () => {
    modulesDirectory = await installPackages(
      Object.assign({}, ...examples.map(readDependencies), versions, { guardsmith: TARBALL }),
    );
  });

  return (example?: string) => {
    const project = example === undefined ? new Project() : Project.fromDirectory(join(EXAMPLES, example));
    symlinkSync(modulesDirectory, project.resolvePath('node_modules'), 'junction');
    return project;
  };
}
