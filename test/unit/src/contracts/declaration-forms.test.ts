// Contracts on uncommon forms of class and function declarations.
import { getOutcome, OUTPUT_MODES } from '../../support/output-modes.js';

const SOURCE = `import * as contracts from 'guardsmith/contracts';
import { CheckParams as Params, CheckReturn, checked, TypeSafe } from 'guardsmith/contracts';
const key = Symbol();
const Reflect = 'hidden';

@Params()
export default class {
  constructor(id: number);
  constructor(name: string, max: number);
  constructor(...args: unknown[]) {}
}

@Params() abstract class Base<T extends { id: number }> {
  protected constructor(item: T) {}
  @CheckReturn() self(other?: unknown): this { return (other ?? this) as this; }
  @CheckReturn() async pick<K extends keyof T>(found: unknown): Promise<T> { return found as T; }
}

export class Odd extends Base<{ id: number }> {
  constructor(item: { id: number }) { super(item); }
  @contracts.CheckParams() [key](count: number) {}
  @Params() 'with space'(count: number) {}
  @Params() optional?(count: number) {}
  @Params() own(this: Odd, count: number) { return arguments.length; }
  @Params() @CheckReturn() *each(count: number): Generator<number> { yield count; }
  @Params() async *later(count: number) { yield count; }
  @CheckReturn() is(value: unknown): value is string { return value as boolean; }
  @CheckReturn() nothing(value?: unknown): void { return value as void; }
  @CheckReturn() async done(value?: unknown): Promise<void> { return value as void; }
  @CheckReturn() inferred(value: unknown) { return value as number; }
  @Params() private static hidden(count: number) {}
  @CheckReturn() static get wrong(): number { return null as never; }
  @Params() set both(value: number | string) {}
  get both(): number { return 1; }
  bySymbol(count: number) { this[key](count); }
}

@TypeSafe({ exact: true }) export class Box<T extends string> { constructor(public stored: T) {} }

function pad(text: string): string;
function pad(count: number, fill: string): string;
function pad(first: unknown): unknown { return String(first); }
export const padded = checked(pad);
export const first = checked(<T extends object>(items: T[]): T | undefined => items[0]);
export const handler: (event: { id: number }) => number = checked((event) => event.id);`;

const SETTINGS = [
  { target: 'es2022' },
  { target: 'es2015', experimentalDecorators: true, emitDecoratorMetadata: true },
];

describe.each(OUTPUT_MODES)('applied %s', (_, build) => {
  test.each(SETTINGS)('with %j, each form is checked', async (compilerOptions) => {
    const { default: Anonymous, Odd, Box, padded, first, handler } = build(SOURCE, { compilerOptions }).load();
    const odd = new Odd({ id: 1 });
    const cases: [attempt: (value: unknown) => unknown, right: unknown, wrong: unknown][] = [
      [(value) => new Anonymous(value), 1, 'a'],
      [(value) => new Anonymous('a', value), 1, 'a'],
      [(value) => new Odd(value), { id: 1 }, {}],
      [(value) => odd.self(value), undefined, {}],
      ...['bySymbol', 'with space', 'optional', 'own', 'each', 'later', 'inferred'].map((name): (typeof cases)[0] => [
        (value) => odd[name](value),
        1,
        'a',
      ]),
      [(value) => odd.is(value), true, 'a'],
      [(value) => odd.nothing(value), undefined, 'a'],
      [(value) => Odd.hidden(value), 1, 'a'],
      [(value) => value && Odd.wrong, false, true],
      [(value) => (odd.both = value), 'a', null],
      [(value) => (new Box('a').stored = value), 'b', 1],
      [(value) => (new Box('a')[value as string] = 'a'), 'stored', 'other'],
      [(value) => padded(value), 'a', 1],
      [(value) => first([value]), {}, 1],
      [(value) => handler(value), { id: 1 }, { id: 'a' }],
    ];
    expect(
      cases.map(([action, validValue, invalidValue]) =>
        [validValue, invalidValue].map((value) => getOutcome(() => action(value))),
      ),
    ).toEqual(cases.map(() => ['passed', expect.stringMatching(/expected|unknown key/)]));
    expect(odd.own(1, 2)).toBe(2);
    await expect(odd.done()).resolves.toBeUndefined();
    await expect(odd.pick({ id: 1 })).resolves.toEqual({ id: 1 });
    await expect(odd.pick({})).rejects.toThrow('result of Base.pick().id');
  });
});
