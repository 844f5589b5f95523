import * as hosts from './transformer-hosts.js';
import type { Host } from './transformer-hosts.js';
import { useToolchain } from './toolchain.js';

export const ALL_HOSTS: Host[] = Object.values(hosts);

/** Installs the tools of `installedHosts`, and returns a function that creates a host's project. */
export function useHosts(installedHosts: Host[], versions: Record<string, string | undefined>) {
  const copyExample = useToolchain(
    installedHosts.map((host) => host.example),
    versions,
  );

  return (host: Host) => {
    const project = copyExample(host.example);
    host.adaptProject?.(project);
    return project;
  };
}

/** One installation on TypeScript 6 for all hosts, with the packages that Nest's Rspack and swc recipes require. */
export const useAllHosts = () =>
  useHosts(ALL_HOSTS, { '@rspack/core': '^2.4.1', '@swc/core': '^1.16.32', 'swc-loader': '^0.2.7' });

/** Declares the tests that every host must pass. */
export function declareHostTests(testedHosts: Host[], createHostProject: ReturnType<typeof useHosts>) {
  declareExampleTests(testedHosts, createHostProject);
  declareCompileErrorTests(testedHosts, createHostProject);
}

export function declareExampleTests(testedHosts: Host[], createHostProject: ReturnType<typeof useHosts>) {
  test.each(testedHosts)('$name builds an example with the expected results', async (host) => {
    const project = createHostProject(host);
    await host.verifyResults(project, await project.runCommand(host.buildCommand));
  });
}

export function declareCompileErrorTests(testedHosts: Host[], createHostProject: ReturnType<typeof useHosts>) {
  test.each(testedHosts)('$name fails the build on a compile error', async (host) => {
    const project = createHostProject(host);
    const source = project.readFile(host.sourceFile);
    project.writeFile(host.sourceFile, `${source}export const isValid = <T>(value: unknown) => isA<T>(value);\n`);

    const output = await project.runFailingCommand(host.buildCommand);

    expect(output).toMatch(/TS900\d\d/);
    expect(output).toMatch(new RegExp(`${host.sourceFile}[(:]${source.split('\n').length}[,:]`));
  });
}

/**
 * Each example accepts or rejects `null` for some property, which a checker without `strictNullChecks` cannot
 * determine.
 */
export function declareNonStrictTests(testedHosts: Host[], createHostProject: ReturnType<typeof useHosts>) {
  test.each(testedHosts)('$name produces the same results with strictNullChecks off', async (host) => {
    const project = createHostProject(host);
    project.setCompilerOptions({ strict: false });
    await host.verifyResults(project, await project.runCommand(host.buildCommand));
  });
}
