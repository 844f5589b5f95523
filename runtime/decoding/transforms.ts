// Applies user conversions: `ParseWith` and codecs.
import type { Expectation } from '../issues/describe-type.js';
import { Failure, addTypeIssue } from '../issues/failure.js';
import type { Codec } from '../coercion/codec.js';
import { chainAllResults, chainResult } from './deferred.js';
import type { Decoder, Run } from './run.js';

/** One `ParseWith` function. `decodeArgument` is the decoder for its parameter's type, unless that is `unknown`. */
export type TransformStep = readonly [
  convert: (value: unknown, context: unknown) => unknown,
  message?: string | undefined,
  decodeArgument?: Decoder | undefined,
  expectation?: Expectation,
];

export type Transform = readonly [
  steps: readonly TransformStep[],
  /** Decodes what the last step returns. */
  decodeOutput: Decoder,
  /** Decodes a value of the same type with no conversion. It is needed if a step has a `decodeArgument`. */
  decodeUnconverted?: Decoder | undefined,
  /** Like `decodeUnconverted`, for the union that the type is a member of. */
  decodeUnion?: Decoder | undefined,
];

const CONVERSION_FAILED = 'its conversion failed';

/** Returns what `convert` returns, or a `Failure` for `input`. */
function callConversion(convert: () => unknown, input: unknown, run: Run | undefined, message?: string): unknown {
  if (run?.recursion?.hasIncompleteCopies)
    return new Failure(input, 'it is part of a cycle, which cannot be converted', message);
  try {
    return convert();
  } catch {
    // The exception may quote the value, which an issue must not.
    return new Failure(input, CONVERSION_FAILED, message);
  }
}

/** Passes `input` through the steps of `transform` from `stepIndex` on, and decodes the outcome. */
export function decodeTransformed(
  transform: Transform,
  input: unknown,
  run: Run,
  depth: number,
  stepIndex = 0,
): unknown {
  const [steps, decodeOutput, decodeUnconverted, decodeUnion] = transform;
  if (run.coercionMode.isChecking) return decodeOutput(input, run, depth);
  /** Returns the result of `decode` for `input` if that is valid, and otherwise one of the two failures. */
  const retryWith = (failure: Failure, decode: Decoder | undefined, prefersSecond: boolean): unknown =>
    chainAllResults([decode ? decode(input, run, depth) : failure], ([second]) =>
      !(second instanceof Failure) || (prefersSecond && second.count) ? second : failure,
    );
  const step = steps[stepIndex];
  if (!step) {
    const output = decodeOutput(input, run, depth);
    if (!decodeUnion || !(output instanceof Failure)) return output;
    return chainAllResults([output], ([outcome]) =>
      outcome instanceof Failure ? retryWith(outcome, decodeUnion, false) : outcome,
    );
  }

  const [convert, message, decodeArgument, expectation] = step;
  const applyStep = (argument: unknown): unknown => {
    const converted = callConversion(() => convert(argument, run.context), input, run, message);
    return converted instanceof Failure
      ? converted
      : decodeTransformed(transform, converted, run, depth, stepIndex + 1);
  };
  if (!decodeArgument) return applyStep(input);
  return chainAllResults([decodeArgument(input, run, depth)], ([argument]) => {
    if (!(argument instanceof Failure)) return applyStep(argument);
    const failure = addTypeIssue(undefined, undefined, undefined, argument, ...(expectation as Expectation));
    return retryWith(failure, decodeUnconverted, !argument.count);
  });
}

/** Decodes a default with `decodeUntransformed` or, if it does not match its type, as input for `ParseWith`. */
export function decodeWithRetry(
  decodeUntransformed: Decoder,
  decode: Decoder,
  value: unknown,
  run: Run,
  depth: number,
): unknown {
  return chainAllResults([decodeUntransformed(value, run, depth)], ([result]) =>
    result instanceof Failure ? decode(value, run, depth) : result,
  );
}

/** Converts `result`, which the decoder for the serialized type of `codec` has returned. */
export function applyCodec(result: unknown, { is, decode }: Codec<unknown, unknown>, run?: Run): unknown {
  return chainResult(result, (serialized) => {
    if (serialized instanceof Failure) return serialized;
    const convert = (): unknown => {
      const decoded = decode(serialized);
      return is(decoded) === true ? decoded : new Failure(serialized, CONVERSION_FAILED);
    };
    return callConversion(convert, serialized, run);
  });
}
