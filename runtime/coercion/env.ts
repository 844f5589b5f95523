// The `'env'` coercion mode: `db.poolSize` is read from `DB__POOL_SIZE`, and an empty variable counts as unset.
import { isObject, setOwnProperty } from '../checks/objects.js';
import { setIssueLocation } from '../issues/type-check-error.js';
import type { Failure } from '../issues/failure.js';
import { truncateText, formatLocation } from '../issues/message-text.js';
import { arrangeByIndex, getElementFlags, getTupleLength, MAX_ARRAY_DEPTH } from './element-flags.js';
import {
  copyFields,
  HAS_DEFAULT,
  IS_ARRAY,
  IS_GROUP,
  IS_OPTIONAL,
  MAY_BE_ARRAY,
  MAY_BE_GROUP,
  NEEDS_PLAIN_OBJECT,
  setOrDeleteField,
  READS_RAW_STRING,
  ACCEPTS_NULL,
  type Fields,
  type FieldMetadata,
  type TypeFlags,
} from './type-flags.js';
import { isFromJson, mergeJsonObject, readJsonVariable, startsLikeJson } from './env-json.js';
import { lenientReaders } from './lenient-readers.js';
import { removeKey, SEPARATOR, toVariableName, VariableGroup, type Variable } from './env-variable-group.js';
import type { CoercionMode } from './coercion-mode.js';

/** Each member of a recursive union that does not declare a key would copy the whole remainder of a name at each level. */
const MAX_UNDECLARED_KEY_LENGTH = 256;

/** The group that was last read from each input. Only its subgroups record which variable an array index came from. */
const rootGroups = /* @__PURE__ */ new WeakMap<object, VariableGroup>();

export function reshapeVariables(source: object, { 0: keys, 1: table, 2: others }: FieldMetadata): object {
  if (isFromJson(source)) return source;
  const isRoot = !(source instanceof VariableGroup);
  const group = isRoot ? VariableGroup.fromObject(copyFields(source, keys)) : source;
  const consumed = new Set<Variable>();
  const values = keys.map((key, index) => {
    const flags = table[index] as TypeFlags;
    const variable = group.findVariable(key);
    if (variable) consumed.add(variable);
    const members = flags & (MAY_BE_GROUP | MAY_BE_ARRAY) ? consumeMembers(group, key, consumed) : [];
    return readKey(key, variable, members, flags);
  });

  const fields: Fields = {};
  const remaining = group.variables.filter((variable) => !consumed.has(variable));
  if (others !== undefined && others & (MAY_BE_GROUP | MAY_BE_ARRAY)) {
    for (const [key, { variable, members }] of groupByFirstKey(remaining, (segment) => segment))
      setOrDeleteField(fields, key, readKey(key, variable, members, others));
  } else {
    for (const { rest, value } of remaining)
      setOwnProperty(
        fields,
        isRoot || others !== undefined ? rest : truncateText(rest, MAX_UNDECLARED_KEY_LENGTH),
        value,
      );
  }
  keys.forEach((key, index) => setOrDeleteField(fields, key, values[index]));
  if (isRoot && group.hasSubgroups) rootGroups.set(source, group);
  return fields;

  function readKey(
    key: string,
    variable: Variable | undefined,
    members: readonly Variable[],
    flags: TypeFlags,
  ): unknown {
    // The system sets variables such as `USER` and `HOME`, which are unrelated to a group of the same name.
    const isUnrelated =
      isRoot &&
      typeof variable?.value === 'string' &&
      !startsLikeJson(variable.value) &&
      acceptsOnlyGroups(flags, table);
    const value = readValue(group, key, { variable: isUnrelated ? undefined : variable, members }, flags, table, 0);
    // An empty group receives its own defaults, and reports each variable that is missing.
    const isRequiredGroup = flags & IS_GROUP && !(flags & (IS_OPTIONAL | HAS_DEFAULT | ACCEPTS_NULL));
    return value === undefined && isRequiredGroup ? {} : value;
  }
}

/** The variables for one key. */
interface KeyVariables {
  /** The one whose name ends with the key. */
  readonly variable?: Variable | undefined;
  /** Those whose name continues after the key. */
  readonly members: readonly Variable[];
}

/** Returns the variables of `group` that are nested under `key` in any letter case, and adds them to `consumed`. */
function consumeMembers(group: VariableGroup, key: string, consumed: Set<Variable>): Variable[] {
  const variableName = toVariableName(key);
  const members: Variable[] = [];
  const hasPrefix = ({ rest }: Variable, prefix: string): boolean =>
    rest.startsWith(SEPARATOR, prefix.length) && rest.slice(0, prefix.length).toUpperCase() === prefix.toUpperCase();
  for (const variable of group.variables) {
    const prefix = hasPrefix(variable, key) ? key : hasPrefix(variable, variableName) ? variableName : undefined;
    if (prefix === undefined) continue;
    consumed.add(variable);
    members.push(removeKey(variable, prefix.length));
  }
  return members;
}

function groupByFirstKey(
  variables: readonly Variable[],
  toKey: (segment: string) => string,
): Map<string, KeyVariables> {
  const groups = new Map<string, { variable?: Variable; members: Variable[] }>();
  for (const variable of variables) {
    const end = variable.rest.indexOf(SEPARATOR, 1);
    const key = toKey(end < 0 ? variable.rest : variable.rest.slice(0, end));
    const group = groups.get(key) ?? { members: [] };
    groups.set(key, group);
    if (end < 0) group.variable = variable;
    else group.members.push(removeKey(variable, end));
  }
  return groups;
}

function acceptsOnlyGroups(flags: TypeFlags, table: readonly TypeFlags[]): boolean {
  const isGroup = (typeFlags: TypeFlags): boolean => (typeFlags & (IS_GROUP | READS_RAW_STRING)) === IS_GROUP;
  return (
    isGroup(flags) ||
    ((flags & (IS_ARRAY | READS_RAW_STRING)) === IS_ARRAY && isGroup(getElementFlags(table, flags, 0)))
  );
}

/** Returns the value to decode for `key` of `parent`. Nested variables override a string, and the keys of JSON. */
function readValue(
  parent: VariableGroup,
  key: PropertyKey,
  { variable, members }: KeyVariables,
  flags: TypeFlags,
  table: readonly TypeFlags[],
  arrayDepth: number,
): unknown {
  const isIndexed =
    flags & MAY_BE_ARRAY && arrayDepth < MAX_ARRAY_DEPTH && members.every(({ rest }) => /^\d+(?:__|$)/.test(rest));
  const value = readJsonVariable(variable?.value, flags);
  const isOverridable = !isObject(variable?.value) || isFromJson(value);
  const usesMembers = !variable || (isOverridable && (isIndexed || flags & MAY_BE_GROUP));
  if (members.length === 0 || !usesMembers) {
    // The path of an issue has the array index, from which the name of the variable cannot be derived.
    if (variable && arrayDepth > 0) parent.getSubgroup(key, [removeKey(variable, variable.rest.length)]);
    return value;
  }
  const variables =
    variable && !isIndexed && isFromJson(value) && !Array.isArray(value)
      ? mergeJsonObject(value, variable, members)
      : members;
  const group = parent.getSubgroup(key, variables);
  if (isIndexed) {
    const elements = groupByFirstKey(members, (segment) => segment.replace(/^0+(?=\d)/, ''));
    return arrangeByIndex(elements, getTupleLength(table, flags), (element, index) =>
      readValue(group, index, element, getElementFlags(table, flags, index), table, arrayDepth + 1),
    );
  }
  const readerFlags = flags & IS_ARRAY ? getElementFlags(table, flags, 0) : flags;
  return readerFlags & MAY_BE_GROUP && !((flags | readerFlags) & NEEDS_PLAIN_OBJECT)
    ? group
    : Object.fromEntries(variables.map((member) => [member.rest, member.value]));
}

/** Returns `path` with the keys that belong to a variable replaced by its name. An element of a split value has none. */
function toVariablePath(root: VariableGroup, path: readonly PropertyKey[]): readonly PropertyKey[] {
  let group = root;
  let depth = 0;
  for (let subgroup; depth < path.length && (subgroup = group.findSubgroup(path[depth] as PropertyKey)); depth++)
    group = subgroup;
  const [first] = group.variables;
  if (depth > 0 && first?.rest === '') return [first.name, ...path.slice(depth)];
  const variable = depth < path.length ? group.findVariable(String(path[depth])) : undefined;
  // Unless the string is JSON, a key inside it is that of a group, which the variable is unrelated to.
  if (variable && (isObject(variable.value) || startsLikeJson(variable.value) || typeof path[depth + 1] !== 'string'))
    return [variable.name, ...path.slice(depth + 1)];
  const prefix = depth > 0 && first ? [first.name.slice(0, -first.rest.length - SEPARATOR.length)] : [];
  const name = [...prefix, ...path.slice(depth).map((key) => toVariableName(String(key)))].join(SEPARATOR);
  return name ? [name] : path;
}

/** Makes each message of `failure` name its variable, and quote no value. */
export function addVariableLocations(failure: Failure, input: unknown): Failure {
  const source = isObject(input) ? input : {};
  const root = rootGroups.get(source) ?? VariableGroup.fromObject(source as Fields);
  rootGroups.delete(source);
  const formatVariableLocation = (path: readonly PropertyKey[], label?: string): string =>
    setIssueLocation(path, formatLocation(toVariablePath(root, path), label));
  failure.messageOptions = { hidesInput: true, formatLocation: formatVariableLocation };
  return failure;
}

export const envMode: CoercionMode = {
  name: 'env',
  readers: lenientReaders,
  isFlat: true,
  reshape: reshapeVariables,
  annotateFailure: addVariableLocations,
};
