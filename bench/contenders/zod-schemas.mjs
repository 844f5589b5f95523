// Derives zod schemas from a workload's types, so that there is no second definition to maintain. It throws on a type
// that no workload uses. The `agreement` section compares the schemas' results with those of the other contenders.
import { ts } from '../lib/compiler.mjs';

const { TypeFlags, SymbolFlags } = ts;
const KEYWORDS = ['String', 'Number', 'Boolean', 'BigInt', 'Null', 'Undefined', 'Unknown', 'Never'];

const isOptional = (property) => (property.flags & SymbolFlags.Optional) !== 0;
const isObject = (type) => (type.flags & (TypeFlags.Object | TypeFlags.Intersection)) !== 0;
const getUnionMembers = (type) => (type.isUnion() ? type.types : [type]);

export function deriveZodSchemas(program, file, typeNames) {
  const checker = program.getTypeChecker();
  const declared = new Map();
  const lines = [`import * as z from 'zod';`];

  /**
   * Returns the schema expression for `type`, declaring its dependencies first. Only a recursive reference needs
   * `z.lazy`.
   */
  function printSchema(type) {
    const keyword = KEYWORDS.find((name) => type.flags & TypeFlags[name]);
    if (keyword) return `z.${keyword.toLowerCase()}()`;
    if (type.flags & TypeFlags.BooleanLiteral) return `z.literal(${checker.typeToString(type)})`;
    if (type.isStringLiteral() || type.isNumberLiteral()) return `z.literal(${JSON.stringify(type.value)})`;

    if (!declared.has(type)) {
      const entry = { name: `schema${declared.size}`, finished: false };
      declared.set(type, entry);
      const body = printDefinition(type);
      lines.push(`const ${entry.name} = ${body};`);
      entry.finished = true;
    }
    const { name, finished } = declared.get(type);
    return finished ? name : `z.lazy(() => ${name})`;
  }

  function printDefinition(type) {
    if (type.isUnion()) return printUnion(type.types);
    if (type.flags & TypeFlags.TemplateLiteral) return printTemplate(type);
    if (checker.isArrayType(type)) return `z.array(${printSchema(checker.getTypeArguments(type)[0])})`;
    if (checker.isTupleType(type)) return printTuple(type);
    if (type.symbol?.name === 'RegExp') return 'z.instanceof(RegExp)';
    if (type.symbol?.name === 'Date') return 'z.date()';
    if (type.symbol?.name === 'Set') return `z.set(${checker.getTypeArguments(type).map(printSchema)})`;
    if (type.symbol?.name === 'Map') return `z.map(${checker.getTypeArguments(type).map(printSchema)})`;
    if (isObject(type)) return printObject(type);
    throw new Error(`No zod schema can be derived for ${checker.typeToString(type)}.`);
  }

  function printTemplate({ texts, types }) {
    const parts = texts.flatMap((text, index) => [
      text && JSON.stringify(text),
      types[index] && printSchema(types[index]),
    ]);
    return `z.templateLiteral([${parts.filter(Boolean).join(', ')}])`;
  }

  function printTuple(type) {
    const items = checker.getTypeArguments(type).map(printSchema);
    const rest = type.target.combinedFlags & ts.ElementFlags.Rest ? `, ${items.pop()}` : '';
    return `z.tuple([${items.join(', ')}]${rest})`;
  }

  function printObject(type) {
    const fields = checker.getPropertiesOfType(type).map((property) => {
      const propertyType = checker.getTypeOfSymbol(property);
      const schema = isOptional(property) ? printUnion(getUnionMembers(propertyType)) : printSchema(propertyType);
      return `${JSON.stringify(property.name)}: ${schema}`;
    });
    const index = checker.getIndexTypeOfType(type, ts.IndexKind.String);
    if (index && fields.length === 0) return `z.record(z.string(), ${printSchema(index)})`;
    return `z.object({ ${fields.join(', ')} })${index ? `.catchall(${printSchema(index)})` : ''}`;
  }

  function printUnion(members) {
    for (const [flag, method] of [
      [TypeFlags.Undefined, 'optional'],
      [TypeFlags.Null, 'nullable'],
    ]) {
      const others = members.filter((member) => !(member.flags & flag));
      if (others.length > 0 && others.length < members.length) return `${printUnion(others)}.${method}()`;
    }
    const strings = members.filter((member) => member.isStringLiteral());
    const booleans = members.filter((member) => member.flags & TypeFlags.BooleanLiteral);
    const objects = members.filter(isObject);
    const rest = members.filter((member) => ![strings, booleans, objects].some((kind) => kind.includes(member)));
    return printAnyOf([
      ...(strings.length > 1
        ? [`z.enum(${JSON.stringify(strings.map(({ value }) => value))})`]
        : strings.map(printSchema)),
      ...(booleans.length > 1 ? ['z.boolean()'] : booleans.map(printSchema)),
      ...rest.map(printSchema),
      ...printObjectOptions(objects),
    ]);
  }

  const printAnyOf = (options) => (options.length === 1 ? options[0] : `z.union([${options.join(', ')}])`);

  function getDiscriminantValue(type, key) {
    const property = checker.getPropertyOfType(type, key);
    const tag = property && checker.getTypeOfSymbol(property);
    return tag?.isStringLiteral() ? tag.value : undefined;
  }

  /**
   * Returns the union options for the object types in `members`. `z.discriminatedUnion` needs distinct discriminant
   * values, so members that share a value go into a further union.
   */
  function printObjectOptions(members) {
    if (members.length < 2) return members.map(printSchema);
    const keys = new Set(members.flatMap((member) => checker.getPropertiesOfType(member).map(({ name }) => name)));
    const candidates = [...keys].map((key) => {
      const byTag = new Map(members.map((member) => [getDiscriminantValue(member, key), member]));
      byTag.delete(undefined);
      return { key, tagged: [...byTag.values()] };
    });
    const best = candidates.sort((a, b) => b.tagged.length - a.tagged.length)[0];
    if (!best || best.tagged.length < 2) return members.map(printSchema);
    return [
      `z.discriminatedUnion(${JSON.stringify(best.key)}, [${best.tagged.map(printSchema).join(', ')}])`,
      ...printObjectOptions(members.filter((member) => !best.tagged.includes(member))),
    ];
  }

  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  for (const name of new Set(typeNames)) {
    const schema = printSchema(checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name)));
    lines.push(`export const ${name} = ${schema};`);
  }
  return `${lines.join('\n')}\n`;
}
