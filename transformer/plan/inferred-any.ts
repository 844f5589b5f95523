// A written `any` or `unknown` opts a result out of serialization. An inferred one would do so by accident.
import type { InferredResult } from '../typescript/queries/inferred-result.js';
import type { Type, Types } from '../typescript/port.js';
import { MAX_TYPE_SIZE } from '../diagnostics/catalog.js';

/** Stops at a property with a type annotation: an `any` below it is written, or is one of the type arguments. */
export function reachesInferredAny(roots: readonly Type[], { hasWrittenType }: InferredResult, types: Types): boolean {
  function listChildren(type: Type): readonly Type[] {
    const view = types.getView(type);
    if (view.kind === 'union' || view.kind === 'intersection') return view.members;
    if (view.kind === 'array') return [view.element];
    if (view.kind === 'tuple') return view.elements.map((element) => element.type);
    // React renders an element, and sends only the output.
    if (view.kind !== 'object' || types.getPackageName(type) === '@types/react') return [];
    const typeArguments = types.getTypeArguments(type);
    // The other type arguments of a generator are not its items.
    if (types.getGlobal(type))
      return /Generator$/.test(types.getNames(type)[0] ?? '') ? typeArguments.slice(0, 1) : typeArguments;
    const { members, indexes } = types.getShape(type);
    const inferred = members.filter((member) => member.access === 'public' && !hasWrittenType(member));
    return [...typeArguments, ...inferred.map((member) => member.getType()), ...indexes.map((index) => index.type)];
  }

  const reached = new Set(roots);
  for (const type of reached) {
    if (types.getView(type).kind === 'anything' || reached.size > MAX_TYPE_SIZE) return true;
    for (const child of listChildren(type)) reached.add(child);
  }
  return false;
}
