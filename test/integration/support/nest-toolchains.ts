// The two installations that the Nest tests share.
import { DOCUMENT_TOOLS } from './openapi/document.js';
import { USER_ENV } from './project.js';
import { useToolchain } from './toolchain.js';

// @nestjs/swagger 12 has a peer dependency that excludes TypeScript 7, for a CLI plugin that the tests do not use
// there.
Object.assign(USER_ENV, { npm_config_legacy_peer_deps: 'true' });

function useNest(version: string, otherPackages: Record<string, string>) {
  const packages = ['common', 'core', 'platform-express', 'platform-fastify'].map((name) => [
    `@nestjs/${name}`,
    version,
  ]);
  const peers = { 'reflect-metadata': '^0.2.2', rxjs: '^7.8.2', '@types/node': '^26.6.13' };
  const copyExample = useToolchain([], {
    ...Object.fromEntries(packages),
    ...peers,
    ...DOCUMENT_TOOLS,
    ...otherPackages,
  });
  function createFixtureProject(...names: string[]) {
    const project = copyExample();
    for (const name of names) project.addFixture(name);
    return project;
  }
  return { copyExample, createFixtureProject };
}

export const useOldestNest = () =>
  useNest('11.0.3', {
    typescript: '~5.9.3',
    '@nestjs/cli': '^11.0.24',
    '@nestjs/swagger': '^11.2.0',
    'openapi-fetch': '^0.17.0',
    'openapi-typescript': '^7.13.0',
  });

export const useNewestNest = () =>
  useNest('^12.6.3', {
    typescript: '~7.1.2',
    '@nestjs/swagger': '^12.2.0',
    '@nestjs/microservices': '^12.6.3',
    '@nestjs/websockets': '^12.6.3',
    '@nestjs/platform-ws': '^12.6.3',
    '@nestjs/graphql': '^14.2.2',
    '@nestjs/apollo': '^14.3.0',
    '@apollo/server': '^5.5.5',
    '@as-integrations/express5': '^1.1.2',
    graphql: '^16.16.0',
    'class-transformer': '^0.5.1',
  });
