import type { TargetType } from '../../runtime/graph/keywords.js';
import type { Type, Types } from '../typescript/port.js';
import { findBuiltInBase } from './built-ins.js';
import { isBareMarker, getMembers } from './markers.js';

/** Returns the kind of value that the non-union `type` is, for deciding which constraints apply to it. */
export function getConstraintTarget(type: Type, types: Types): TargetType | undefined {
  const constituents = getMembers(type, 'intersection', types).filter(
    (constituent) => !isBareMarker(constituent, types),
  );
  return constituents.map((constituent) => getSimpleTarget(constituent, types)).find((target) => target !== undefined);
}

function getSimpleTarget(type: Type, types: Types): TargetType | undefined {
  const view = types.getView(type);
  switch (view.kind) {
    case 'primitive':
    case 'literal':
      return (['number', 'bigint', 'string'] as const).find((target) => target === view.type);
    case 'template':
    case 'casing':
      return 'string';
    case 'array':
    case 'tuple':
      return 'array';
    case 'object': {
      const base = findBuiltInBase(type, types)?.path.join('.');
      if (/^(?:buffer\.)?(?:Blob|File)$/.test(base ?? '')) return 'Blob';
      if (base === 'Set' || base === 'ReadonlySet') return 'Set';
      return base === 'Date' ? base : base === 'Array' || base === 'ReadonlyArray' ? 'array' : undefined;
    }
    default:
      return undefined;
  }
}
