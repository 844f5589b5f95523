import { getAt, hasIndexSignature } from '../../../runtime/graph/traversal.js';
import type { NodeId, ObjectNode } from '../../../runtime/graph/nodes.js';
import {
  createAnd,
  createBinary,
  createCall,
  createGuardClause,
  createIncrement,
  isConstant,
  createArray,
  createMember,
  createName,
  createNot,
  createOr,
  TRUE,
  createLiteral,
  type Expression,
  type Statement,
  type GuardStep,
} from '../syntax-tree.js';
import { emitConstraintTest } from './constraint-tests.js';
import type { Emitter } from '../emitter.js';
import { emitMembershipTest } from './literal-tests.js';
import { emitStringTest } from './string-tests.js';

/** Above this many keys, sequential comparisons are slower than the runtime's key filter. */
const MAX_COMPARED_KEYS = 10;

/** Emits the loops over an object's own keys, for its index signatures and for `exact`. */
export function emitKeyLoops(node: ObjectNode, label: string, emitter: Emitter): GuardStep[] {
  if (!hasIndexSignature(node)) return [];
  const key = createName(emitter.locals.key);
  const emitValueTest = (id: NodeId | undefined): Expression =>
    id === undefined ? TRUE : emitter.emitTest(id, createMember(emitter.value, key), `${label} entry`);

  const matches = node.patterns.map(({ rules }) => emitStringTest(rules, key, emitter));
  const matchesRest = emitValueTest(node.rest);
  const matchesSignatures = createAnd([
    ...node.patterns.map(({ type, constraints = [] }, index) => {
      const isValid = createAnd([
        ...constraints.map((constraint) => emitConstraintTest(constraint, key, emitter)),
        emitValueTest(type),
      ]);
      // If the value's test is only a `typeof`, it runs first, since a valid value needs no key match.
      const isCheap = constraints.length === 0 && getAt(emitter.nodes, type).kind === 'primitive';
      return createOr(
        isCheap ? [isValid, createNot(getAt(matches, index))] : [createNot(getAt(matches, index)), isValid],
      );
    }),
    createOr([...matches, matchesRest]),
  ]);
  const emitStringKeyLoop = (): GuardStep => {
    if (isConstant(matchesSignatures, true)) return [];
    const declared = getDeclaredKeys(node);
    const isClosed = isConstant(matchesSignatures, false);
    if (isClosed && declared.length > MAX_COMPARED_KEYS) {
      const filter = createCall(
        emitter.importGuardHelper('createExactKeysCheck'),
        createArray(declared.map(createLiteral)),
      );
      return createCall(emitter.getLazyValue(`keys ${JSON.stringify(declared)}`, filter), emitter.value);
    }
    const isValid = createOr([emitMembershipTest(declared.map(createLiteral), key, emitter), matchesSignatures]);
    // `for…in` is slower for many keys or numeric keys. An object under `exact` has few.
    if (isClosed) return emitForInLoop(isValid, emitter);
    const ownKeys =
      node.objectKind === 'indexable'
        ? emitter.importGuardHelper('getIndexKeys')
        : createMember(emitter.getGlobal('Object'), 'keys');
    return emitKeyArrayLoop(createCall(ownKeys, emitter.value), isValid, node, emitter);
  };
  const emitSymbolKeyLoop = (): Statement[] =>
    emitKeyArrayLoop(
      createCall(emitter.importGuardHelper('getSymbolKeys'), emitter.value),
      emitValueTest(node.symbols),
      node,
      emitter,
    );
  return [emitStringKeyLoop(), node.symbols === undefined ? [] : emitSymbolKeyLoop()];
}

function getDeclaredKeys({ properties, unreadKeys }: ObjectNode): string[] {
  return [...properties.flatMap(({ key }) => (typeof key === 'string' ? key : [])), ...unreadKeys];
}

/** `for…in` allocates no key array. It also visits inherited keys, so an invalid key is then tested for ownership. */
function emitForInLoop(isValid: Expression, { locals, importGuardHelper, value: input }: Emitter): Statement[] {
  const body = createGuardClause(
    createOr([isValid, createNot(createCall(importGuardHelper('hasOwn'), input, createName(locals.key)))]),
  );
  return [{ kind: 'forIn', key: locals.key, object: input, body }];
}

function emitKeyArrayLoop(keys: Expression, isValid: Expression, node: ObjectNode, emitter: Emitter): Statement[] {
  const { locals } = emitter;
  const counted =
    node.recursion === 'checkpoint' ? createCall(emitter.importGuardHelper('countKeys'), emitter.value, keys) : keys;
  const index = createName(locals.index);
  return [
    {
      kind: 'for',
      variables: [
        { name: locals.keys, value: counted },
        { name: locals.index, value: createLiteral(0) },
      ],
      test: createBinary(index, '<', createMember(createName(locals.keys), 'length')),
      next: createIncrement(index),
      body: [
        { kind: 'var', variables: [{ name: locals.key, value: createMember(createName(locals.keys), index) }] },
        ...createGuardClause(isValid),
      ],
    },
  ];
}
