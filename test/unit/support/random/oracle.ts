// Uses the compiler as the oracle for whether values match types. Each value is written as its narrowest type.
import ts from 'typescript';
import { createProgram } from '../program.js';
import { writeProject } from '../project.js';
import { printLiteral, printType } from './print-type.js';
import type { Literal, TypeModel } from './types.js';
import { isPlain } from './values.js';

// The compiler requires an object to share a key with an all-optional type, and a guard does not, so every object gets
// the key `mark`. Its type lists the value's own keys, which lets `Only` restrict them as `exact` does.
const PRELUDE = `declare const mark: unique symbol;
interface Marked { [mark]: [string] }
interface NotWeak { toString: unknown }
interface Keyless { [mark]: [never] }
interface Only<Keys> { [mark]?: [Keys] }
export {};`;

export function printValueType(value: unknown): string {
  const printUnion = (values: Iterable<unknown>) => ['never', ...Array.from(values, printValueType)].join(' | ');
  if (typeof value === 'symbol' || (typeof value === 'number' && !Number.isFinite(value))) return typeof value;
  if (typeof value === 'function') return '(() => void)';
  if (Array.isArray(value)) return `[${Array.from(value, printValueType).join(', ')}]`;
  if (value instanceof Date) return '(Date & Keyless)';
  if (value instanceof Map) return `(Map<${printUnion(value.keys())}, ${printUnion(value.values())}> & Keyless)`;
  if (value instanceof Set) return `(Set<${printUnion(value)}> & Keyless)`;
  if (!isPlain(value)) return printLiteral(value as Literal);
  const members = Object.entries(value).map(([key, field]) => `${printLiteral(key)}: ${printValueType(field)}; `);
  return `{ ${members.join('')}[mark]: [${printUnion(Object.keys(value))}] }`;
}

function containsNode(model: unknown, test: (node: TypeModel) => boolean): boolean {
  if (typeof model !== 'object' || model === null) return false;
  return test(model as TypeModel) || Object.values(model).some((node) => containsNode(node, test));
}

/** Returns whether one value may have to match two children of `node` at once. */
const hasOverlap = (node: TypeModel) =>
  node.kind === 'intersection' ||
  (node.kind === 'object' && node.indexes.length > 0 && node.indexes.length + node.fields.length > 1);

const isArrayLike = (node: TypeModel) => node.kind === 'object' && /^(0|length)$/.test(node.fields[0]?.key ?? '');

/** `Only` cannot combine the keys of two types, or see the keys of an array that matches an object type. */
export const supportsExactOracle = (model: TypeModel) =>
  !containsNode(model, (node) => hasOverlap(node) || isArrayLike(node));

export interface OracleQuery {
  model: TypeModel;
  values: readonly unknown[];
  /** Only for a model for which `supportsExactOracle` is true. */
  exact?: boolean;
}

/**
 * Returns whether the compiler accepts each value of each of `queries`. The result is `undefined` if it depends on
 * whether an array, a function or a primitive matches an all-optional intersection member, where a guard differs by
 * design.
 */
export function checkAssignability(
  queries: readonly OracleQuery[],
  compilerOptions?: object,
): (boolean | undefined)[][] {
  const lines = queries.map(({ model, values, exact = false }, index) => {
    const printedTypes = (containsNode(model, hasOverlap) ? ['Marked', 'NotWeak'] : ['Marked']).map((weakMark) =>
      printType(model, { prefix: `${weakMark}${index}`, forOracle: { weakMark, exact } }),
    );
    const parameters = values.map((value, position) => `value${position}: ${printValueType(value)}`);
    return `${printedTypes.map(({ declarations }) => declarations).join('\n')}
      declare function ask${index}(${parameters}): [${printedTypes.map(({ text }) => text)}];`;
  });
  const program = createProgram(writeProject([PRELUDE, ...lines].join('\n')), ['main.ts'], compilerOptions);
  const checker = program.getTypeChecker();
  const { statements } = program.getSourceFile(program.getRootFileNames()[0]!)!;
  // The compiler assumes assignability for deeply nested types that it created from the outside in, so children are
  // created first.
  const getNodeType = (node: ts.Node): ts.Type => {
    ts.forEachChild(node, (child) => void getNodeType(child));
    return ts.isTypeNode(node) ? checker.getTypeFromTypeNode(node) : checker.getNeverType();
  };
  return statements.filter(ts.isFunctionDeclaration).map(({ parameters, type }) => {
    const targets = (type as ts.TupleTypeNode).elements.map((target) => checker.getTypeFromTypeNode(target));
    return parameters.map((parameter) => {
      const source = getNodeType(parameter.type!);
      const [strict, lenient = strict] = targets.map((target) => checker.isTypeAssignableTo(source, target));
      return strict === lenient ? strict : undefined;
    });
  });
}
