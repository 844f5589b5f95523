// Emits the code for the keys that an object type does not declare: index signatures and `exact`.
import { planObject } from '../../../runtime/decoding/plan/object-plan.js';
import { getAt, hasIndexSignature } from '../../../runtime/graph/traversal.js';
import { getDeclaredKeys, isNever } from '../../../runtime/graph/node-queries.js';
import type { KeyPattern, NodeId, ObjectNode, Property } from '../../../runtime/graph/nodes.js';
import { describeKeyConstraint } from '../../../runtime/issues/describe-constraint.js';
import {
  createAnd,
  createBinary,
  createIfElse,
  createCall,
  createIncrement,
  isConstant,
  createArray,
  createMember,
  createNot,
  createReturn,
  TRUE,
  createLiteral,
  createSparseObject,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import { emitConstraintTest } from '../guard/constraint-tests.js';
import { emitMembershipTest } from '../guard/literal-tests.js';
import { emitStringTest } from '../guard/string-tests.js';
import { getChecker, getDepth, getLocal, emitCoercionMode, isCopying, type DecodeContext } from './decode-context.js';
import { emitConstraintIssue } from './refined-decoder.js';
import {
  createAssignment,
  declareVariable,
  createExpressionStatement,
  getConstant,
  recordIssue,
  toLiteral,
  toSharedArray,
  trimArguments,
  UNDEFINED,
} from './decoder-syntax.js';
import { emitChild, getChildType, mayBeOmitted } from './value-decoder.js';

export function emitKey(key: Property['key'], context: DecodeContext): Expression {
  return typeof key === 'string' ? createLiteral(key) : context.getReference(key);
}

/** Whether the undeclared keys of `node` need `decodeIndexedKeys`. */
function hasKeyPatterns({ patterns, symbols, objectKind }: ObjectNode): boolean {
  return patterns.length > 0 || symbols !== undefined || objectKind === 'indexable';
}

export function emitUndeclaredKeys(id: NodeId, node: ObjectNode, label: string, context: DecodeContext): Statement[] {
  const { nodes, mode, locals, importDecodeHelper, run, value: source } = context;
  const { rest } = node;
  const [key, keys, index, item, copy, failure] = (['key', 'keys', 'index', 'item', 'copy', 'failure'] as const).map(
    (local) => getLocal(local, context),
  ) as [Expression, Expression, Expression, Expression, Expression, Expression];
  const hasCopy = !isConstant(isCopying(context), false);
  if (hasKeyPatterns(node)) {
    const args = [
      getIndexSignatures(node, label, context),
      source,
      hasCopy ? copy : source,
      failure,
      run,
      getDepth(id, context),
      emitCoercionMode(context),
    ];
    return [createAssignment(failure, createCall(importDecodeHelper('decodeIndexedKeys'), ...args))];
  }
  if (rest === undefined) return [];

  const isUndeclared = createNot(emitMembershipTest(getDeclaredKeys(node).map(createLiteral), key, context));
  const stopIfFull = createIfElse(createAnd([failure, createCall(importDecodeHelper('hasMaxIssues'), failure, run)]), [
    createReturn(failure),
  ]);
  if (isNever(getAt(nodes, rest))) {
    const issue = recordIssue(
      'addUnknownKeyIssue',
      [source, key, toSharedArray(planObject(nodes, node, mode).publicKeys, context)],
      context,
    );
    // `for…in` allocates no key array, but is slower for many keys. An object under `exact` has few.
    return [
      {
        kind: 'forIn',
        key: locals.key,
        object: source,
        body: createIfElse(createAnd([isUndeclared, createCall(context.importGuardHelper('hasOwn'), source, key)]), [
          issue,
          ...stopIfFull,
        ]),
      },
    ];
  }
  const isStored = mayBeOmitted(rest, context) ? createBinary(item, '!==', UNDEFINED) : TRUE;
  const entry = [
    declareVariable(locals.item, createMember(source, key)),
    ...emitChild(rest, { variable: item, segment: key, hint: `${label} entry` }, context),
    ...(hasCopy
      ? createIfElse(isStored, [
          createExpressionStatement(createCall(importDecodeHelper('setOwnProperty'), copy, key, item)),
        ])
      : []),
    ...stopIfFull,
  ];
  return [
    declareVariable(locals.keys, createCall(createMember(context.getGlobal('Object'), 'keys'), source)),
    ...(node.recursion
      ? [
          createExpressionStatement(
            createCall(importDecodeHelper('chargeKeys'), source, run, createMember(keys, 'length')),
          ),
        ]
      : []),
    {
      kind: 'for',
      variables: [{ name: locals.index, value: createLiteral(0) }],
      test: createBinary(index, '<', createMember(keys, 'length')),
      next: createIncrement(index),
      body: [declareVariable(locals.key, createMember(keys, index)), ...createIfElse(isUndeclared, entry)],
    },
  ];
}

function toSet(elements: Expression, context: DecodeContext): Expression {
  return { kind: 'new', callee: context.getGlobal('Set'), args: [elements] };
}

/** Returns the `IndexSignatures` of `node`. */
function getIndexSignatures(node: ObjectNode, label: string, context: DecodeContext): Expression {
  const { nodes, mode, locals } = context;
  const key = getLocal('key', context);
  const mayIntersect = node.patterns.length > 1;

  function getKeyChecker(constraints: NonNullable<KeyPattern['constraints']>): Expression {
    const checks = constraints.reduceRight(
      (laterStatements: Statement[], constraint) =>
        createIfElse(
          createNot(emitConstraintTest(constraint, key, context)),
          [emitConstraintIssue(constraint, key, key, context, describeKeyConstraint(constraint))],
          laterStatements,
        ),
      [],
    );
    const body = [...checks, createReturn(getLocal('failure', context))];
    return context.declarePlan({
      identity: JSON.stringify(body),
      name: `check${label}Key`,
      isRecursive: false,
      parameters: [locals.key, locals.failure],
      emitSteps: () => [body],
    });
  }

  function emitSignature(type: NodeId, pattern?: KeyPattern): Expression {
    const [decoder, expectation] = isNever(getAt(nodes, type))
      ? [UNDEFINED, createArray([createLiteral('')])]
      : getChildType(type, `${label} entry`, context);
    return createArray(
      trimArguments([
        decoder,
        expectation,
        pattern
          ? { kind: 'lambda', parameter: locals.key, result: emitStringTest(pattern.rules, key, context) }
          : UNDEFINED,
        pattern?.constraints?.length ? getKeyChecker(pattern.constraints) : UNDEFINED,
        pattern && mayIntersect ? getChecker(type, `${label} entry`, context) : UNDEFINED,
      ]),
    );
  }

  const signatures = createSparseObject({
    declaredKeys: toSet(toLiteral(getDeclaredKeys(node), context), context),
    publicKeys: toLiteral(planObject(nodes, node, mode).publicKeys, context),
    patterns: createArray(node.patterns.map((pattern) => emitSignature(pattern.type, pattern))),
    rest: node.rest !== undefined && emitSignature(node.rest),
    symbols: node.symbols !== undefined && emitSignature(node.symbols),
    isIndexable: node.objectKind === 'indexable',
    chargeKeys: node.recursion !== undefined && context.importDecodeHelper('chargeKeys'),
    decodeIntersection: mayIntersect && context.importDecodeHelper('decodeIntersection'),
  });
  return getConstant(`${label}Signatures`, signatures, context);
}

/** Returns the `DeclaredKeys` of `node`. */
export function emitDeclaredKeys(node: ObjectNode, label: string, context: DecodeContext): Expression {
  const emitKeys = (properties: readonly Property[]): Expression[] =>
    properties.map((property) => emitKey(property.key, context));
  const declaredKeys = createSparseObject({
    keys: toSet(createArray([...emitKeys(node.properties), ...node.unreadKeys.map(createLiteral)]), context),
    defaultedKeys: createArray(emitKeys(node.properties.filter((property) => property.default))),
    privateKeys: toLiteral(node.privateKeys ?? [], context),
    hasMethods: createLiteral(node.passThrough !== undefined),
    signatures: hasKeyPatterns(node)
      ? getIndexSignatures(node, label, context)
      : createLiteral(hasIndexSignature(node)),
  });
  return getConstant(`${label}Keys`, declaredKeys, context);
}
