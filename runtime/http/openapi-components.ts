// The named schemas of an OpenAPI document. Each file is compiled separately, so name collisions and duplicate types
// can be detected only at run time.
import { removeHash } from '../json-schema/definition-names.js';
import { mapReferences } from '../json-schema/subschemas.js';
import type { JsonSchema } from '../json-schema/types.js';

/** Keyed by the names that one input's or output's references use. */
export type Definitions = Readonly<Record<string, JsonSchema>>;

export interface Component {
  readonly name: string;
  /** The name of the TypeScript type, without a disambiguating suffix. */
  readonly typeName: string;
  readonly schema: () => JsonSchema;
}

const COMPONENTS_PATH = ['components', 'schemas'];

/** The names that are assigned so far in one document. */
interface ComponentRegistry {
  readonly namesByIdentity: Map<string, string>;
  readonly takenNames: Set<string>;
  readonly numbersByText: Map<string, number>;
  readonly directionsByTypeName: Map<string, string>;
}

export function createComponentRegistry(reservedNames: readonly string[] = []): ComponentRegistry {
  return {
    namesByIdentity: new Map(),
    takenNames: new Set(reservedNames),
    numbersByText: new Map(),
    directionsByTypeName: new Map(),
  };
}

/** For Nest and Fastify, which describe each route without knowing its document. */
const GLOBAL_REGISTRY = /* @__PURE__ */ createComponentRegistry();

/**
 * Returns a function that rewrites a schema's references from `definitions` to components, and adds each component that
 * it references to `usedComponents`.
 */
export function createComponentResolver(
  definitions: Definitions,
  direction: 'Input' | 'Output',
  usedComponents: Map<string, Component>,
  registry = GLOBAL_REGISTRY,
): (schema: JsonSchema) => JsonSchema {
  const { namesByIdentity, numbersByText } = registry;
  const shapes = new Map(Object.keys(definitions).map((localName) => [localName, getShape(localName)]));
  const names = new Map<string, string>();

  function getShape(localName: string): { number: number; targets: string[] } {
    const targets: string[] = [];
    const withoutTargets = mapReferences(definitions[localName] as JsonSchema, COMPONENTS_PATH, (target) =>
      String(targets.push(target)),
    );
    const text = JSON.stringify([removeHash(localName), withoutTargets]);
    if (!numbersByText.has(text)) numbersByText.set(text, numbersByText.size);
    return { number: numbersByText.get(text) as number, targets };
  }

  /**
   * Returns the definitions reachable from `starts`, with their breadth-first indexes. A Map's iterator also visits
   * entries added during the loop.
   */
  function findReachable(starts: readonly string[]): Map<string, number> {
    const reached = new Map(starts.map((start, index) => [start, index]));
    for (const localName of reached.keys())
      for (const target of shapes.get(localName)?.targets ?? [])
        if (!reached.has(target)) reached.set(target, reached.size);
    return reached;
  }

  function getComponentName(localName: string): string {
    if (!names.has(localName)) {
      const reached = findReachable([localName]);
      const identity = [...reached.keys()]
        .map((each) => shapes.get(each))
        .map((shape) => `${shape?.number}:${shape?.targets.map((target) => reached.get(target)).join()}`)
        .join(' ');
      if (!namesByIdentity.has(identity))
        namesByIdentity.set(identity, reserveName(removeHash(localName), direction, registry));
      names.set(localName, namesByIdentity.get(identity) as string);
    }
    return names.get(localName) as string;
  }

  return (schema) => {
    const starts = new Set<string>();
    const resolved = mapReferences(
      schema,
      COMPONENTS_PATH,
      (localName) => (starts.add(localName), getComponentName(localName)),
    );
    for (const localName of findReachable([...starts]).keys()) {
      const [name, typeName] = [getComponentName(localName), removeHash(localName)];
      usedComponents.set(name, {
        name,
        typeName,
        schema: () => mapReferences(definitions[localName] as JsonSchema, COMPONENTS_PATH, getComponentName),
      });
    }
    return resolved;
  };
}

/**
 * Returns an unused component name. A type with a default has different input and output schemas, so the second one
 * gets `direction` as a suffix.
 */
function reserveName(
  typeName: string,
  direction: string,
  { takenNames, directionsByTypeName }: ComponentRegistry,
): string {
  if (!directionsByTypeName.has(typeName)) directionsByTypeName.set(typeName, direction);
  const preferredName = directionsByTypeName.get(typeName) === direction ? typeName : typeName + direction;
  let name = preferredName;
  for (let count = 2; takenNames.has(name); count++) name = `${preferredName}_${count}`;
  takenNames.add(name);
  return name;
}
