import { getPatternFlags } from '../checks/pattern-flags.js';
import { matchesTextRules } from '../checks/template-literals.js';
import type { KeyPattern, KeyScope, Property } from './nodes.js';

// These lists are constants, and are not read from the running engine, so that output is the same on every machine.

const OBJECT_MEMBERS = 'constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf';

/** Every object inherits these too, but the compiler's `Object` does not declare them. */
const LEGACY_OBJECT_MEMBERS = '__proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__';

const PRIMITIVE_MEMBERS =
  'anchor at big blink bold charAt charCodeAt codePointAt concat description endsWith fixed fontcolor fontsize ' +
  'includes indexOf isWellFormed italics lastIndexOf length link localeCompare match matchAll normalize padEnd ' +
  'padStart repeat replace replaceAll search slice small split startsWith strike sub substr substring sup ' +
  'toExponential toFixed toLocaleLowerCase toLocaleUpperCase toLowerCase toPrecision toUpperCase toWellFormed ' +
  'trim trimEnd trimLeft trimRight trimStart';

const objectMembers = new Set(OBJECT_MEMBERS.split(' '));
const legacyObjectMembers = new Set(LEGACY_OBJECT_MEMBERS.split(' '));

/** Whether reading `key` from a string, number, boolean, bigint or symbol can return a value other than `undefined`. */
export function mayExistOnPrimitive(key: Property['key']): boolean {
  if (typeof key !== 'string' || objectMembers.has(key) || legacyObjectMembers.has(key)) return true;
  return /^\d+$/.test(key) || (!key.includes(' ') && ` ${PRIMITIVE_MEMBERS} `.includes(` ${key} `));
}

/** Whether a value that is inherited from `Object.prototype` counts as absent for this property. */
export function ignoresObjectPrototype({ key, optional }: Property): boolean {
  return typeof key === 'string' && (legacyObjectMembers.has(key) || (optional && objectMembers.has(key)));
}

/** Strict-mode functions throw when these keys are read. */
export function throwsOnFunctions(key: Property['key']): boolean {
  return key === 'arguments' || key === 'caller';
}

/** Returns a string that is equal for equal keys. */
export function getKeyIdentity(key: Property['key']): string {
  return JSON.stringify(key);
}

export function matchesKeyPattern({ rules, scope }: KeyPattern, key: string): boolean {
  return matchesTextRules(key, rules) && (!scope || getScopeTest(scope)(key));
}

const scopeTests = new WeakMap<KeyScope, (key: string) => boolean>();

function getScopeTest(scope: KeyScope): (key: string) => boolean {
  const cachedTest = scopeTests.get(scope);
  if (cachedTest) return cachedTest;
  const compilePattern = (source: string): RegExp => new RegExp(source, getPatternFlags(source));
  const [included, excluded] = [compilePattern(scope.matching ?? ''), scope.exceptMatching.map(compilePattern)];
  const excludedKeys = new Set(scope.exceptKeys);
  const isInScope = (key: string): boolean =>
    included.test(key) && !excludedKeys.has(key) && !excluded.some((pattern) => pattern.test(key));
  scopeTests.set(scope, isInScope);
  return isInScope;
}
