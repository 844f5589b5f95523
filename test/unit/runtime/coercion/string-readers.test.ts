import * as fc from 'fast-check';
import { Failure } from '../../../../runtime/issues/failure.js';
import { readBigInt } from '../../../../runtime/coercion/string-readers.js';

test('readBigInt agrees with BigInt for any number of digits', async () => {
  const examples = ['0', '007', '16777216', '4294967296', '9999999999999999999', '18446744073709551616'];
  await fc.assert(
    fc.property(fc.stringMatching(/^[+-]?\d{1,22}$/, { size: 'max' }), (text) => readBigInt(text) === BigInt(text)),
    { seed: 1, numRuns: 2000, examples: examples.map((text) => [text]) },
  );
});

test.each(['', ' ', '1.0', '1/2', '12:', '0x10', '1e3', '١'])('readBigInt rejects %j', (text) => {
  expect(readBigInt(text)).toBeInstanceOf(Failure);
});
