// Metro keys its caches and its hot updates by a file's own text, and has no option to add a dependency or to change the
// text. Its internal `Transformer` accepts the text as an argument, so this module patches that class. The guards are
// then part of every key, and one program in Metro's main process serves all of its workers.

/** Returns the text for Metro to compile in place of the file `fileName`, or `undefined` to compile it unchanged. */
export type SourceReplacer = (fileName: string) => string | undefined;

interface Transformer {
  transformFile: (
    this: Transformer,
    fileName: string,
    options: { readonly type?: string },
    source?: Buffer,
  ) => Promise<unknown>;
}

const TRANSFORMER_MODULE = /[\\/]metro[\\/]src[\\/]DeltaBundler[\\/]Transformer\.js$/;

const replacers = new WeakMap<Transformer, SourceReplacer>();

/** Makes each loaded copy of Metro call `replaceSource` for every source file, in place of any earlier callback. */
export function patchMetroTransformer(replaceSource: SourceReplacer): void {
  const prototypes = Object.entries(require.cache)
    .filter(([path]) => TRANSFORMER_MODULE.test(path))
    .map(([, loaded]) => (loaded?.exports as { default?: { prototype: Transformer } }).default?.prototype)
    .filter((prototype): prototype is Transformer => typeof prototype?.transformFile === 'function');
  if (prototypes.length === 0) {
    throw new Error(
      'guardsmith: guardsmith/metro expected the module metro/src/DeltaBundler/Transformer.js, but this version of ' +
        'Metro has not loaded it. Update guardsmith, or use "guardsmith generate".',
    );
  }
  for (const prototype of prototypes) {
    if (!replacers.has(prototype)) wrapTransformFile(prototype);
    replacers.set(prototype, replaceSource);
  }
}

function wrapTransformFile(prototype: Transformer): void {
  const { transformFile } = prototype;
  prototype.transformFile = async function (fileName, options, source) {
    // A module for which Metro supplies the text is virtual.
    const code = source || options.type === 'asset' ? undefined : replacers.get(prototype)?.(fileName);
    return transformFile.call(this, fileName, options, code === undefined ? source : Buffer.from(code));
  };
}
