// Emits one straight-line function for an object type: a variable for each property, inline tests, and one object
// literal.
import { planObject, type ObjectPlan } from '../../../runtime/decoding/plan/object-plan.js';
import { isConstantLiteral } from '../../../runtime/decoding/union/dispatch-plan.js';
import { getDeclaredKeys, getDiscriminantValues } from '../../../runtime/graph/node-queries.js';
import type { NodeId, ObjectNode } from '../../../runtime/graph/nodes.js';
import {
  createBinary,
  createIfElse,
  createCall,
  FALSE,
  isConstant,
  createArray,
  createMember,
  createNot,
  createObject,
  createReturn,
  TRUE,
  createLiteral,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import { emitCheckpoint, emitContainerResult } from './container-decoder.js';
import { getDepth, getLocal, isCopying, type DecodeContext } from './decode-context.js';
import { emitField, type Field } from './field-decoder.js';
import { emitUndeclaredKeys } from './undeclared-keys.js';
import { emitSource, findWitnessProperty } from './source-reader.js';
import {
  getKeyMap,
  createAssignment,
  emitAssignAndCheck,
  declareVariable,
  createExpressionStatement,
  getConstant,
  recordIssue,
  createConditional,
  toLiteral,
  UNDEFINED,
} from './decoder-syntax.js';

/** Engines do not optimize very long functions, so an object with more properties than this is split into several. */
const MAX_FIELDS = 128;
const FIELDS_PER_FUNCTION = 64;

/** `knownTag` is a tag key whose value the caller has matched. */
export function emitObject(
  id: NodeId,
  node: ObjectNode,
  self: Expression,
  label: string,
  context: DecodeContext,
  knownTag?: string,
): Statement[] {
  const { nodes, mode, locals, importDecodeHelper, run, value: source } = context;
  const plan = planObject(nodes, node, mode);
  const [copy, failure] = [getLocal('copy', context), getLocal('failure', context)];
  const isCopy = isCopying(context);
  const hasCopy = !isConstant(isCopy, false);
  const isWide = plan.fields.length > MAX_FIELDS;
  const generateVariableName = context.createVariableNamer();
  const fields = plan.fields.map((fieldPlan): Field => {
    const { key } = fieldPlan.property;
    const outputKey = fieldPlan.outputKey as string;
    const [tag] =
      key === knownTag && !(key in {}) && !(outputKey in {})
        ? (getDiscriminantValues(nodes, id, key) ?? []).filter(isConstantLiteral)
        : [];
    if (tag !== undefined)
      return {
        key: createLiteral(outputKey),
        isAssignable: true,
        statements: [],
        result: createLiteral(tag),
        isKept: TRUE,
      };
    // A function for a group of fields cannot return early from the object's decoder.
    return emitField(
      isWide ? { ...fieldPlan, stopsOverLimit: false } : fieldPlan,
      plan.copyKind === 'instance',
      generateVariableName,
      context,
    );
  });

  const written = hasCopy ? fields.filter(({ isKept }) => !isConstant(isKept, false)) : [];
  const firstLateIndex =
    plan.copyKind === 'plain'
      ? written.findIndex((field) => !isConstant(field.isKept, true) || !field.isAssignable)
      : 0;
  const leading = firstLateIndex < 0 ? written : written.slice(0, firstLateIndex);
  const objectLiteral = createObject(
    leading.map(({ key, result }) => [(key as { value: string }).value, isWide ? UNDEFINED : result]),
  );
  const emitStore = (field: Field): Statement[] => {
    const { key, result, isKept, isAssignable } = field;
    if (!hasCopy) return [];
    const isPlainStore = isAssignable && (plan.copyKind === 'plain' || plan.copyKind === 'instance');
    return createIfElse(isKept, [
      isPlainStore
        ? createAssignment(createMember(copy, key), result)
        : createExpressionStatement(createCall(importDecodeHelper('setProperty'), copy, key, result)),
    ]);
  };
  const createsCopyFirst = hasCopy && (isWide || plan.copyKind !== 'plain');
  const witnessProperty = isWide ? undefined : findWitnessProperty(node, context, knownTag);
  const witness = fields[plan.fields.findIndex(({ property }) => property === witnessProperty)]?.read;
  // Consecutive reads share one hidden class check.
  const emitReads = (group: readonly Field[]): Statement[] => {
    const variables = group.flatMap(({ read }) => (read && read !== witness ? read : []));
    return variables.length > 0 ? [{ kind: 'var', variables }] : [];
  };
  const prologue = [
    ...emitCheckpoint(id, self, createLiteral(1), context),
    ...(witness ? [declareVariable(witness.name)] : []),
    ...emitSource(source, node, context, { witness, sharesFields: context.hasMerges }),
    declareVariable(locals.failure),
    ...(createsCopyFirst
      ? [
          declareVariable(
            locals.copy,
            plan.copyKind === 'plain'
              ? objectLiteral
              : createConditional(isCopy, emitEmptyCopy(node, plan, context), createObject([])),
          ),
        ]
      : []),
  ];

  function emitFieldGroup(start: number): Statement {
    const group = fields.slice(start, start + FIELDS_PER_FUNCTION);
    const body = [
      ...group.flatMap((field) => [...emitReads([field]), ...field.statements, ...emitStore(field)]),
      createReturn(failure),
    ];
    const parameters = [locals.value, locals.run, locals.depth, locals.copy, locals.failure];
    const decoder = context.declareFunction(id, `fields ${start} ${JSON.stringify(knownTag)}`, label, () => body, {
      parameters,
    });
    return createAssignment(
      failure,
      createCall(decoder, source, run, getDepth(id, context), hasCopy ? copy : UNDEFINED, failure),
    );
  }
  const decodeFields = isWide
    ? fields.flatMap((_, index) => (index % FIELDS_PER_FUNCTION === 0 ? emitFieldGroup(index) : []))
    : [...emitReads(fields), ...fields.flatMap(({ statements }) => statements)];
  const stores = isWide ? [] : written.slice(leading.length).flatMap(emitStore);
  const epilogue = [
    ...stores,
    ...emitUndeclaredKeys(id, node, label, context),
    ...emitUnreadKeys(id, node, plan, context),
    ...emitRenamedKeys(node, plan, context),
  ];
  if (!hasCopy)
    return [...prologue, ...decodeFields, ...epilogue, createReturn(emitContainerResult(id, source, FALSE, context))];

  const keys = createArray(fields.map(({ key }) => key));
  const result = emitContainerResult(id, copy, isCopy, context);
  const isLiteralOnly =
    !createsCopyFirst && epilogue.length === 0 && isConstant(isCopy, true) && result.kind === 'or' && !plan.hasMethods;
  if (isLiteralOnly)
    return [...prologue, ...decodeFields, createReturn(emitContainerResult(id, objectLiteral, isCopy, context))];
  return [
    ...prologue,
    ...decodeFields,
    ...(createsCopyFirst ? [] : [declareVariable(locals.copy, objectLiteral)]),
    ...epilogue,
    ...(plan.copyKind === 'instance'
      ? [createExpressionStatement(createCall(importDecodeHelper('deleteUnsetFields'), copy, keys))]
      : []),
    ...createIfElse(createNot(isCopy), [createAssignment(copy, source)]),
    createReturn(plan.hasMethods ? createCall(importDecodeHelper('bindMethods'), result, source, keys) : result),
  ];
}

/** Returns a copy that is not a plain object, with no properties set. */
function emitEmptyCopy({ factory }: ObjectNode, { copyKind }: ObjectPlan, context: DecodeContext): Expression {
  const { importDecodeHelper, value: source } = context;
  const emptyCopy =
    factory && copyKind === 'instance'
      ? createCall(
          importDecodeHelper('createEmptyInstance'),
          context.getReference(factory.classReference),
          createLiteral(factory.skipsConstructor ?? false),
        )
      : createCall(importDecodeHelper(copyKind === 'error' ? 'createErrorCopy' : 'createIndexableCopy'), source);
  if (!context.hasMerges) return emptyCopy;
  return createCall(
    importDecodeHelper('recordCopy'),
    { kind: 'lambda', parameter: context.locals.value, result: emptyCopy },
    source,
    context.run,
  );
}

/** Returns the statements for the keys that the type does not check: `@unchecked`, private and, with `keepUnknown`, unknown ones. */
function emitUnreadKeys(id: NodeId, node: ObjectNode, plan: ObjectPlan, context: DecodeContext): Statement[] {
  const { locals, importDecodeHelper, run, value: source } = context;
  const [copy, item] = [getLocal('copy', context), getLocal('item', context)];
  const emitStore = (key: Expression, stored: Expression): Statement =>
    createExpressionStatement(createCall(importDecodeHelper('setOwnProperty'), copy, key, stored));
  const emitUnchecked = (key: Expression): Statement[] => {
    if (!context.isEncoding)
      return createIfElse(createBinary(key, 'in', source), [emitStore(key, createMember(source, key))]);
    const encoded = createCall(
      importDecodeHelper('encodeUnknown'),
      createMember(source, key),
      run,
      getDepth(id, context),
      key,
    );
    return [
      declareVariable(locals.item),
      ...createIfElse(emitAssignAndCheck(item, encoded, context), [
        recordIssue('addTypeIssue', [UNDEFINED, key, item, createLiteral('')], context),
      ]),
      ...createIfElse(createBinary(item, '!==', UNDEFINED), [emitStore(key, item)]),
    ];
  };
  const emitCopier = (): Expression => {
    const copier = createCall(
      importDecodeHelper('createUnknownKeyCopier'),
      toLiteral(getDeclaredKeys(node), context),
      ...(plan.copyKind === 'instance' ? [TRUE] : []),
    );
    return getConstant('UnknownKeyCopier', copier, context);
  };
  const emitRejection = (): Statement =>
    recordIssue(
      'rejectPrivateKeys',
      [source, toLiteral(plan.rejectedKeys, context), toLiteral(plan.publicKeys, context)],
      context,
    );
  return [
    ...plan.uncheckedKeys.map(createLiteral).flatMap(emitUnchecked),
    ...(plan.rejectedKeys.length > 0 ? createIfElse(isCopying(context), [emitRejection()]) : []),
    ...(plan.keepsUnknown
      ? createIfElse(createMember(run, 'keepUnknown'), [
          createExpressionStatement(createCall(emitCopier(), source, copy)),
        ])
      : []),
  ];
}

/** Emits the statements that only an object with renamed properties needs, after its copy is filled. */
function emitRenamedKeys(
  { outputKeys }: ObjectNode,
  { collidingKeys, publicKeys }: ObjectPlan,
  context: DecodeContext,
): Statement[] {
  const { importDecodeHelper, run, value: source } = context;
  const statements: Statement[] = [];
  if (collidingKeys.length > 0) {
    const keyArrays = [collidingKeys, publicKeys].map((keys) => getConstant('Keys', toLiteral(keys, context), context));
    statements.push(recordIssue('rejectCollidingKeys', [source, ...keyArrays], context));
  }
  if (outputKeys && context.hasMerges) {
    const inputKeys = getKeyMap(
      'InputKeys',
      outputKeys.map((pair) => pair.toReversed()),
      context,
    );
    statements.push(
      createExpressionStatement(
        createCall(importDecodeHelper('recordInputKeys'), getLocal('copy', context), inputKeys, run),
      ),
    );
  }
  return statements;
}
