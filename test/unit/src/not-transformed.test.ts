import { isA, typeCheckFor } from '../../../src/index.js';
import { compile, compileGuard } from '../support/compile.js';

test.each([
  ['isA', () => isA<string>('a')],
  ['typeCheckFor', () => typeCheckFor<string>()],
])('an untransformed %s throws with setup instructions', (name, call) => {
  expect(call).toThrow(`this call to ${name}() was not transformed`);
  expect(call).toThrow('guardsmith/transformer');
});

test('a transformed call does not reach the stub', () => {
  const guard = compileGuard('{ at: Date }');
  expect([guard({ at: new Date() }), guard({ at: 1 })]).toEqual([true, false]);
});

test('a call with a compile error throws at run time, and other calls in the file work', () => {
  const { rejected, supported } = compile(`import { isA } from 'guardsmith';
    export const rejected = <T>(value: unknown) => isA<T>(value);
    export const supported = (value: unknown) => isA<string>(value);`).load();
  expect(() => rejected(1)).toThrow('was not transformed');
  expect([supported('a'), supported(1)]).toEqual([true, false]);
});
