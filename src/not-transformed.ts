/**
 * Creates the error that the stub `name` throws. It includes setup instructions, because several build tools skip
 * transformers silently.
 */
export function createNotTransformedError(name: string): Error {
  return createSetupError(`this call to ${name}() was not transformed, so it has no type to check.`);
}

export function createSetupError(cause: string): Error {
  return new Error(`guardsmith: ${cause}
Set up the tool that compiles this file. On TypeScript 5, 6 or 7:
  tsc       run "guardsmith build" in its place
  Node      node --import guardsmith/register app.ts
  Bundlers  add the plugin guardsmith/vite (Vitest, Vue, Svelte, Nuxt and Astro too), /webpack, /rspack, /rollup, /esbuild or /babel
  Next.js   wrap the config in withGuardsmith, from guardsmith/next
  Metro     wrap the config in withGuardsmith, from guardsmith/metro
  Bun       bun --preload guardsmith/bun/register app.ts, or the plugin guardsmith/bun
  Jest      transform: { '\\\\.tsx?$': 'guardsmith/jest' }
  Others    (wrangler, drizzle-kit, Playwright, swc) put the call in NAME.schemas.ts, run "guardsmith generate",
            and import NAME.schemas.gen.ts
On TypeScript 5 or 6, also:
  Nest      "plugins": ["guardsmith/nest"] in nest-cli.json (tsc and webpack builders only)
  ts-patch  "plugins": [{ "transform": "guardsmith/transformer" }] in tsconfig.json, built with tspc
  ts-jest   astTransformers: { before: ['guardsmith/ts-jest'] }
Each is described in node_modules/guardsmith/docs/getting-started/setup.md, as is guardsmith/eslint for the editor.`);
}
