// The environment variables whose names share a prefix, such as `DB__`.
import { isBlank } from './flat-input.js';

export const SEPARATOR = '__';

export interface Variable {
  readonly name: string;
  /** The part of `name` after the prefix of the group. */
  readonly rest: string;
  readonly value: unknown;
}

/**
 * A decoder receives an instance in place of an object. An object would have the remainder of each name as a key, and
 * creating those keys at each level of a recursive type takes quadratic time.
 */
export class VariableGroup {
  // These fields are private, because the guard of a union may check an instance as a dictionary, and would traverse
  // them.
  /** The first group that was created from this one. A `Map` at each level of a deep name would double its memory. */
  #firstSubgroup: VariableGroup | undefined;
  #otherSubgroups: Map<PropertyKey, VariableGroup> | undefined;
  /** The property key or array index of this group in its parent. */
  #key: PropertyKey | undefined;

  constructor(readonly variables: readonly Variable[]) {}

  get hasSubgroups(): boolean {
    return this.#firstSubgroup !== undefined;
  }

  /** Returns the group of the properties of `source` that are set. An empty variable is not set. */
  static fromObject(source: Readonly<Record<string, unknown>>): VariableGroup {
    const variables: Variable[] = [];
    for (const name of Object.keys(source)) {
      const value = source[name];
      if (value !== undefined && !isBlank(value)) variables.push({ name, rest: name, value });
    }
    return new VariableGroup(variables);
  }

  /** Returns the variable for `key`: with that exact name, in SCREAMING_SNAKE_CASE, or that in any letter case. */
  findVariable(key: string): Variable | undefined {
    const variableName = toVariableName(key);
    let match: Variable | undefined;
    for (const variable of this.variables) {
      const { rest } = variable;
      if (rest === key) return variable;
      if (
        rest === variableName ||
        (!match && rest.length === variableName.length && rest.toUpperCase() === variableName)
      )
        match = variable;
    }
    return match;
  }

  findSubgroup(key: PropertyKey): VariableGroup | undefined {
    const first = this.#firstSubgroup;
    return first && first.#key === key ? first : this.#otherSubgroups?.get(key);
  }

  /** Returns the same subgroup for the same `variables`, because a union memoizes its results by identity. */
  getSubgroup(key: PropertyKey, variables: readonly Variable[]): VariableGroup {
    const existing = this.findSubgroup(key);
    const isSame = ({ name, rest }: Variable, index: number): boolean =>
      name === variables[index]?.name && rest.length === variables[index].rest.length;
    if (existing?.variables.length === variables.length && existing.variables.every(isSame)) return existing;
    // The copy has none of the spare capacity that `push` reserves.
    const subgroup = new VariableGroup(variables.slice());
    subgroup.#key = key;
    if (!this.#firstSubgroup || this.#firstSubgroup.#key === key) this.#firstSubgroup = subgroup;
    else (this.#otherSubgroups ??= new Map()).set(key, subgroup);
    return subgroup;
  }
}

/** Returns `variable` as a member of the subgroup whose key is the first `keyLength` characters of its `rest`. */
export function removeKey({ name, rest, value }: Variable, keyLength: number): Variable {
  return { name, rest: rest.slice(keyLength + SEPARATOR.length), value };
}

/** The conversion takes longer than all other work for a key, and a recursive type repeats its keys at each level. */
const variableNames = /* @__PURE__ */ new Map<string, string>();
const MAX_CACHED_NAMES = 1000;

/** Converts `poolSize` to `POOL_SIZE`. */
export function toVariableName(key: string): string {
  let name = variableNames.get(key);
  if (name === undefined) {
    name = key
      .replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, '$1$2_')
      .replace(/[-. ]/g, '_')
      .toUpperCase();
    if (variableNames.size === MAX_CACHED_NAMES) variableNames.clear();
    variableNames.set(key, name);
  }
  return name;
}
