import type { Field, Literal, ObjectModel, TypeModel } from './types.js';

export const printLiteral = (value: Literal) =>
  typeof value === 'string' ? JSON.stringify(value) : typeof value === 'bigint' ? `${value}n` : String(value);

const printKeys = ({ fields, indexes }: ObjectModel) => [
  ...fields.map(({ key }) => printLiteral(key)),
  ...indexes.map(({ key }) => (key === 'number' ? '`${number}` | "NaN"' : key)),
];

export interface PrintOptions {
  /** The prefix of each declared name, so that many types can share a file. */
  prefix: string;
  /**
   * Prints the type so that the compiler's result is the one expected of a guard: an enum becomes its values, brands
   * and private members are removed, and an all-optional type is intersected with `weakMark` (see oracle.ts).
   */
  forOracle?: { weakMark: string; exact: boolean };
}

/** Returns `model` as source text, with the declarations that it needs. */
export function printType(
  model: TypeModel,
  { prefix, forOracle }: PrintOptions,
): { text: string; declarations: string } {
  const declarations: string[] = [];
  let nameCount = 0;
  let alias = 'null';

  function declare(write: (name: string) => string): string {
    const name = `${prefix}_${nameCount++}`;
    declarations.push(write(name));
    return name;
  }

  function printNode(type: TypeModel): string {
    switch (type.kind) {
      case 'keyword':
        return type.name === '() => void' ? `(${type.name})` : type.name;
      case 'literal':
        return printLiteral(type.value);
      case 'template':
        return `\`${type.start}${type.parts.map(({ placeholder: hole, text }) => `\${${hole}}${text}`).join('')}\``;
      case 'enum': {
        const values = type.values.map(printLiteral);
        if (forOracle) return `(${values.join(' | ')})`;
        return declare((name) => `enum ${name} { ${values.map((value, index) => `M${index} = ${value}`).join(', ')} }`);
      }
      case 'brand':
        return forOracle ? type.of : `(${type.of} & { readonly __brand: 'Id' })`;
      case 'array':
        return type.isReadonly ? `(readonly ${printNode(type.element)}[])` : `${printNode(type.element)}[]`;
      case 'tuple': {
        const optional = type.optional.map((element) => `(${printNode(element)})?`);
        const rest = type.rest ? [`...${printNode(type.rest)}[]`] : [];
        return `[${[...type.head.map(printNode), ...optional, ...rest, ...type.tail.map(printNode)].join(', ')}]`;
      }
      case 'map':
        return `Map<${printNode(type.key)}, ${printNode(type.value)}>`;
      case 'set':
        return `Set<${printNode(type.element)}>`;
      case 'union':
      case 'intersection':
        return `(${type.members.map(printNode).join(type.kind === 'union' ? ' | ' : ' & ')})`;
      case 'marked':
        return `(${[printNode(type.base), ...type.markers].join(' & ')})`;
      case 'self':
        return alias;
      case 'recursive':
        return declare((name) => {
          const outer = alias;
          alias = name;
          const body = printNode(type.body);
          alias = outer;
          return `type ${name} = ${body};`;
        });
      case 'object': {
        const isWeak = type.indexes.length === 0 && type.fields.every(({ optional }) => optional);
        const intersectionMembers = [printObject(type)];
        if (forOracle && isWeak) intersectionMembers.push(forOracle.weakMark);
        if (forOracle?.exact) intersectionMembers.push(`Only<${printKeys(type).join(' | ')}>`);
        return intersectionMembers.length > 1 ? `(${intersectionMembers.join(' & ')})` : intersectionMembers[0]!;
      }
    }
  }

  function printObject({ fields, indexes, style }: ObjectModel): string {
    const types = fields.map(({ type }) => printNode(type));
    const printMember = ({ key, optional }: Field, type: string) =>
      `${printLiteral(key)}${optional ? '?' : ''}: ${type};`;
    const members = fields.map((field, index) => printMember(field, types[index]!));
    const signatures = indexes.map(({ key, type }) => `[key: ${key}]: ${printNode(type)};`);
    const printBody = (...parts: string[]) => `{ ${[...parts, ...signatures].join(' ')} }`;
    const [first = '', ...others] = members;
    const plain = printBody(...members);

    switch (style) {
      case 'interface':
        return declare((name) => `interface ${name} ${plain}`);
      case 'extends': {
        const base = declare((name) => `interface ${name} { ${first} }`);
        return declare((name) => `interface ${name} extends ${base} ${printBody(...others)}`);
      }
      case 'class': {
        const printPrivateMembers = (name: string) => (forOracle || !first ? '' : `private _${name}: 1; #secret: 2;`);
        return declare((name) => `declare class ${name} ${printBody(printPrivateMembers(name), ...members)}`);
      }
      case 'generic':
        if (!fields[0]) return plain;
        return `${declare((name) => `interface ${name}<T> ${printBody(printMember(fields[0]!, 'T'), ...others)}`)}<${types[0]}>`;
      case 'readonly':
        return `Readonly<${plain}>`;
      case 'partial':
        return fields.every(({ optional }) => optional) ? `Partial<${plain}>` : plain;
      case 'required':
        return fields.every(({ optional }) => !optional) ? `Required<Partial<${plain}>>` : plain;
      case 'omit':
        return indexes.length === 0 ? `Omit<${printBody('gone: 1;', ...members)}, 'gone'>` : plain;
      case 'remapped': {
        // Dropping a key that an index signature covers is a compile error.
        if (indexes.some(({ key }) => key === 'string')) return plain;
        const mapped = declare((name) => `type ${name}<T> = { [K in keyof T as Exclude<K, 'gone'>]: T[K] };`);
        return `${mapped}<${printBody('gone: 1;', ...members)}>`;
      }
      case 'record': {
        const [only, ...more] = [...fields.map((field) => ({ ...field, key: printLiteral(field.key) })), ...indexes];
        if (!only || more.length > 0) return plain;
        return `{ [K in ${only.key}]${fields[0]?.optional ? '?' : ''}: ${printNode(only.type)} }`;
      }
      case 'conditional':
        // The compiler resolves a conditional type eagerly, and would report an enclosing alias as circular.
        if (alias !== 'null') return plain;
        return `${declare((name) => `type ${name}<T> = T extends string ? ${plain} : never;`)}<'a' | 1>`;
      case 'literal':
        return plain;
    }
  }

  const text = printNode(model);
  return { text, declarations: declarations.join(' ') };
}
