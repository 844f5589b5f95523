import * as fc from 'fast-check';
import type { Codec } from '../coercion/codec.js';
import { applyCodec } from '../decoding/transforms.js';
import type { Constraint } from '../graph/constraints.js';
import type { BuiltInName, InstanceNode, Conversion } from '../graph/nodes.js';
import { getAt } from '../graph/traversal.js';
import { resolveReference } from '../interpreter/linked-graph.js';
import { Failure } from '../issues/failure.js';
import {
  getLimits,
  GenerationFailure,
  chooseGenerator,
  filterGenerator,
  type GeneratorContext,
  type ValueGenerator,
} from './value-generator.js';

const DEFAULT_MEDIA_TYPES = ['', 'text/plain', 'image/png', 'application/pdf'];
const DEFAULT_SUBTYPES: Readonly<Partial<Record<string, string>>> = {
  image: 'png',
  text: 'plain',
  audio: 'mpeg',
  video: 'mp4',
};
const MAX_FILE_BYTES = 64;

/** Generates files or blobs that are likely to satisfy `constraints`. The caller must filter them. */
export function createFileGenerator(kind: 'File' | 'Blob', constraints: readonly Constraint[]): fc.Arbitrary<Blob> {
  const accepted = getLimits<string>('mediaType', constraints).flatMap((list) => list.split(','));
  const types = accepted.map((mediaType) =>
    mediaType.replace(/^(.+)\/\*$/, (_, family: string) => `${family}/${DEFAULT_SUBTYPES[family] ?? 'example'}`),
  );
  const maxLength = Math.min(MAX_FILE_BYTES, ...getLimits('maxSize', constraints));
  return fc
    .tuple(
      fc.array(fc.nat(255), { maxLength, size: 'max' }),
      fc.constantFrom(...(types.length > 0 ? types : DEFAULT_MEDIA_TYPES)),
      // Form coercion treats a file with no bytes and no name as absent.
      fc.string({ minLength: 1 }),
    )
    .map(([bytes, type, name]) => {
      const chunks = [new Uint8Array(bytes)];
      return kind === 'File' ? new File(chunks, name, { type }) : new Blob(chunks, { type });
    });
}

const CHUNK_BYTES = 2 ** 20;

/** Reuses one chunk, so that a file of several gigabytes needs little memory. */
export function createFileWithSize(size: number, type: string): File {
  const chunk = new Blob([new Uint8Array(Math.min(size, CHUNK_BYTES))]);
  const chunks = Array.from({ length: Math.floor(size / CHUNK_BYTES) }, () => chunk);
  return new File([...chunks, chunk.slice(0, size % CHUNK_BYTES)], 'large', { type });
}

type Class = new (...args: unknown[]) => object;

/** Calls `createValue` for each sample, since a test may mutate its input. */
export function createFreshGenerator(createValue: () => unknown): fc.Arbitrary<unknown> {
  return fc.constant(null).map(createValue);
}

const createBytesGenerator = (): fc.Arbitrary<Uint8Array> => fc.array(fc.nat(255)).map((list) => new Uint8Array(list));

export function createBuiltInGenerator(name: BuiltInName): ValueGenerator {
  const Class = (globalThis as Record<string, unknown>)[name] as Class | undefined;
  if (!Class) return new GenerationFailure(`this platform has no ${name}`);
  switch (name) {
    case 'Date':
      return fc.date({ noInvalidDate: true });
    case 'RegExp':
      return fc.stringMatching(/^[a-z]+$/).map((patternSource) => new RegExp(patternSource));
    case 'WeakMap':
    case 'WeakSet':
      return createFreshGenerator(() => new Class());
    case 'WeakRef':
      return createFreshGenerator(() => new Class({}));
    case 'ArrayBuffer':
      return createBytesGenerator().map(({ buffer }) => buffer);
    case 'SharedArrayBuffer':
      return fc.nat(16).map((length) => new Class(length));
    case 'DataView':
      return createBytesGenerator().map(({ buffer }) => new Class(buffer));
    case 'String':
    case 'Number':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol':
      return fc.nat().map((seed) => Object((Class as unknown as (seed: number) => unknown)(seed)) as object);
    default:
      return fc.array(fc.integer()).map((list) => new Class(name.startsWith('Big') ? list.map(BigInt) : list));
  }
}

/**
 * Supports the global classes that can be constructed without arguments or from generated data. A user's class is not
 * supported.
 */
export function createInstanceGenerator(
  { classReference }: InstanceNode,
  { graph, constraints }: GeneratorContext,
): ValueGenerator {
  const name = classReference.path.join('.');
  const failure = new GenerationFailure(`no generator is known for instances of ${name}`);
  if (classReference.module !== undefined) return failure;
  const Class = resolveReference(graph, classReference) as Class & { from(data: unknown): object };
  if (name === 'Buffer') return createBytesGenerator().map((data) => Class.from(data));
  if (name === 'URL') return fc.webUrl().map((text) => new Class(text));
  if (name === 'File' || name === 'Blob') return createFileGenerator(name, constraints);
  try {
    new Class();
    return createFreshGenerator(() => new Class());
  } catch {
    return failure;
  }
}

/** Few random strings are a decimal, an id or a timestamp, so a codec that accepts any string also receives these. */
function createCommonStringGenerators(): fc.Arbitrary<string>[] {
  const times = fc.date({ noInvalidDate: true, min: new Date(0), max: new Date(4e12) }).map((date) => date.toJSON());
  return [
    fc.stringMatching(/^-?(?:0|[1-9]\d{0,11})(?:\.\d{1,6})?$/),
    fc.stringMatching(/^[\da-f]{24}$/),
    fc.uuid(),
    fc.webUrl(),
    times,
    times.map((text) => text.slice(0, 10)),
  ];
}

/** Generates values of the codec's serialized type and decodes them. */
export function createCodecGenerator(
  { converter, serializedType }: Conversion,
  { graph, getGenerator }: GeneratorContext,
): ValueGenerator {
  const [node, name] = [getAt(graph.nodes, serializedType), converter.path.join('.')];
  const serializedGenerator = getGenerator(serializedType);
  if (serializedGenerator instanceof GenerationFailure) return serializedGenerator;
  const cause = `${name}.decode rejects every sampled value. Narrow its serialized type, for example with Pattern`;
  const generators = [
    serializedGenerator,
    ...(node.kind === 'primitive' && node.type === 'string' ? createCommonStringGenerators() : []),
  ].map((generator) =>
    generator.map((value) => applyCodec(value, resolveReference(graph, converter) as Codec<unknown, unknown>)),
  );
  return chooseGenerator(
    generators.map((generator) => filterGenerator(generator, (value) => !(value instanceof Failure), cause)),
  );
}
