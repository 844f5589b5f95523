import type { Casing, TextRule } from '../../runtime/graph/nodes.js';
import type { Type, Types } from '../typescript/port.js';
import { errors, isCompileError, type CompileError } from '../diagnostics/catalog.js';
import { getMarkers } from './markers.js';

/** Returns the patterns that a string must match for `type`, a string type or a template placeholder. */
export function readTextRules(type: Type, types: Types): TextRule[] | CompileError {
  const view = types.getView(type);
  switch (view.kind) {
    case 'anything':
      return [];
    case 'primitive':
      if (view.type === 'string') return [];
      if (view.type === 'number' || view.type === 'bigint') return [{ kind: view.type }];
      break;
    case 'literal':
      return [{ kind: 'template', texts: [view.text], holes: [] }];
    case 'template': {
      const marked = view.holes.find((placeholder) => getMarkers(placeholder, types).length > 0);
      if (marked) return errors.unsupportedType(`A marker inside a template, as in ${types.describe(marked)},`);
      const holes = readTextRulesForEach(view.holes, types);
      return isCompileError(holes) ? holes : [{ kind: 'template', texts: view.texts, holes }];
    }
    case 'casing': {
      // Nested mappings compose: `Uncapitalize<Uppercase<string>>` accepts 'aBC', which neither accepts alone.
      const steps: Casing[] = [];
      let inner = type;
      for (let next = types.getView(inner); next.kind === 'casing'; next = types.getView(inner)) {
        steps.unshift(next.casing);
        inner = next.of;
      }
      const rules = readTextRules(inner, types);
      return isCompileError(rules) ? rules : [...rules, { kind: 'casing', steps }];
    }
    case 'intersection': {
      const withoutBrands = view.members.filter((member) => types.getView(member).kind !== 'object');
      const constituents = readTextRulesForEach(withoutBrands, types);
      return isCompileError(constituents) ? constituents : constituents.flat();
    }
    case 'unresolved':
      return errors.unresolvedType(types.getNames(type)[0]);
    case 'generic':
      return errors.typeParameter(types.describe(type));
    default:
      break;
  }
  return errors.unsupportedType(`The string form of ${types.describe(type)}`);
}

function readTextRulesForEach(partTypes: readonly Type[], types: Types): TextRule[][] | CompileError {
  const results = partTypes.map((type) => readTextRules(type, types));
  return results.find((result) => isCompileError(result)) ?? (results as TextRule[][]);
}
