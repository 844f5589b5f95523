// Reads the types that contracts, requests and server actions treat differently from a guard.
import { CUSTOM_CHECK_KEY } from '../../runtime/contracts/compiled.js';
import type { Node } from '../../runtime/graph/nodes.js';
import { getTargetTypes } from '../../runtime/graph/jsdoc/tag-values.js';
import type { Member, Type } from '../typescript/port.js';
import { readActionType } from './action-types.js';
import { errors } from '../diagnostics/catalog.js';
import { createAliasNode, type ReadContext } from './read-context.js';
import { findBuiltInBase } from './built-ins.js';
import { getMembers } from './markers.js';
import { readContents } from './members.js';
import { readObject } from './object-types.js';
import { checkSyntaxDiagnostics, getEnforcedTags } from './jsdoc-tags.js';
import { getTracedId } from './jsdoc-constraints.js';

/** For a contract, reads the type parameter `type` as its constraint. A mapped type over a type parameter has none. */
export function readConstraint(type: Type, context: ReadContext): Node | undefined {
  const { types, purpose, tracer, traced, addError } = context;
  if (purpose !== 'contract') return undefined;
  const constraint = types.getConstraint(type);
  const isMapped = constraint ? types.getView(constraint).kind === 'generic' : types.getShape(type).canInherit;
  if (isMapped) return createAliasNode(addError(errors.missingConstraint(types.describe(type))));
  if (constraint)
    return createAliasNode(getTracedId(constraint, tracer.traceConstraint({ type, traced }, constraint), context));
  const tag = traced?.annotations
    .flatMap(({ comments }) => getEnforcedTags(comments, context))
    .find((each) => !each.isConditional && getTargetTypes(each).length > 0);
  return tag
    ? createAliasNode(addError(errors.wrongTargetType(`@${tag.name}`, getTargetTypes(tag), types.describe(type))))
    : { kind: 'unknown' };
}

export function readClass(type: Type, context: ReadContext): Node | undefined {
  if (context.purpose === 'guard') return undefined;
  if (context.purpose === 'action') return readActionType(type, context);
  return context.purpose === 'contract' ? readCustomCheck(type, context) : readRequestClass(type, context);
}

/** A class's own `@CustomCheck` replaces the check of its members. An inherited one applies in addition to that. */
function readCustomCheck(type: Type, context: ReadContext): Node | undefined {
  const { types, add, addError } = context;
  const own = types.getClass(type);
  const classInfo = own?.hasCustomCheck() ? own : own?.findCheckedBase();
  if (!classInfo) return undefined;
  const [name = 'The class'] = types.getNames(type);
  const reference = classInfo.getReference();
  if (!reference) return createAliasNode(addError(errors.inaccessibleClass(name)));
  const predicate = { ...reference, path: [...reference.path, CUSTOM_CHECK_KEY] };
  const base = add(classInfo === own ? { kind: 'unknown' } : readObject(type, context));
  return { kind: 'refined', base, constraints: [{ name: 'satisfies', predicate }], name };
}

/** Reads a class in a request as its public fields, which are assigned to a new instance. */
function readRequestClass(type: Type, context: ReadContext): Node | undefined {
  const { types, addError } = context;
  const classInfo = types.getClass(type);
  if (!classInfo || types.getGlobal(type) || findBuiltInBase(type, types)) return undefined;
  const { members, indexes, syntaxDiagnostics: diagnostics } = types.getShape(type);
  const isMethod = (member: Member): boolean =>
    getMembers(member.getType(), 'union', types).some((member) => types.getParameterTypes(member) !== undefined);
  const isDataObject = (member: Member): boolean =>
    member.access === 'public' && !member.isAccessor && !isMethod(member);
  const skipsConstructor = classInfo.needsArguments();
  // Such a class has state that its fields do not determine, as a decimal or a database id does. It needs `ParseWith`.
  const hasOwnState = classInfo.isDeclarationOnly
    ? !members.every(isDataObject) && skipsConstructor
    : skipsConstructor && members.some((member) => member.access === 'hidden' && !isMethod(member));
  if (hasOwnState || (classInfo.isDeclarationOnly && members.length > 0 && !members.some(isDataObject)))
    return undefined;

  const [name = 'The class'] = types.getNames(type);
  const classReference = classInfo.getReference();
  const error = checkSyntaxDiagnostics(diagnostics, context);
  if (error || !classReference) return createAliasNode(addError(error ?? errors.inaccessibleClass(name)));
  const contents = readContents(type, members.filter(isDataObject), indexes, context);
  const factory = skipsConstructor ? { classReference, skipsConstructor } : { classReference };
  return {
    kind: 'object',
    objectKind: indexes.length > 0 ? 'dictionary' : 'record',
    ...contents,
    factory,
    name,
  };
}
