import { chainResult } from '../decoding/deferred.js';
import { matchesType, type Decoder, type Run } from '../decoding/run.js';
import { Failure } from '../issues/failure.js';
import { createEncodingFailure } from './encoding-failures.js';

/** An `EncodeWith` function or a codec's `encode`, with the check for its input and the encoder for its output. */
export type Serializer = readonly [
  check: Decoder,
  convert: (value: unknown) => unknown,
  encodeOutput: Decoder,
  outputType: string,
];

export function encodeConverted(
  [check, convert, encodeOutput, outputType]: Serializer,
  value: unknown,
  run: Run,
  depth: number,
): unknown {
  if (!matchesType(check, value, run)) return new Failure(value);
  let output: unknown;
  try {
    output = convert(value);
  } catch {
    // The exception may quote the value, which an issue must not.
    return createEncodingFailure(value, 'a value that its encoder can write');
  }
  return chainResult(encodeOutput(output, run, depth), (result) =>
    result instanceof Failure ? createEncodingFailure(result, `its encoder to return ${outputType}`) : result,
  );
}
