import { quoteText } from '../../issues/message-text.js';
import { Scanner } from './scanner.js';
import {
  throwSyntaxError,
  type TypeArgument,
  type TupleElement,
  type TypeSyntax,
  type SourceLocation,
  type IndexSyntax,
  type PropertySyntax,
  type Source,
  type Declaration,
} from './syntax.js';

const UNSUPPORTED_OPERATORS = ['keyof', 'infer', 'unique', 'import', 'asserts'];

export function parseType(scanner: Scanner): TypeSyntax {
  return scanner.readNested(() => {
    const type = parseBinaryType(scanner, 'union', '|', () =>
      parseBinaryType(scanner, 'intersection', '&', () => parseOperand(scanner)),
    );
    if (scanner.isAt('extends') && !scanner.token.startsLine) throwUnsupported(scanner, 'a conditional type');
    return type;
  });
}

export function parseArgument(scanner: Scanner): TypeArgument {
  const { start } = scanner.token;
  const type = parseType(scanner);
  return { ...type, text: scanner.source.text.slice(start, scanner.token.previousEnd) };
}

/** Skips a parameter list. A function is validated only with `typeof`, so its parameters are discarded. */
export function skipParameters(scanner: Scanner): void {
  scanner.expectToken('(');
  scanner.readList(')', () => {
    // The function is never called, so tags on its parameters constrain no value.
    scanner.readComments();
    scanner.tryConsume('...');
    scanner.readName();
    scanner.tryConsume('?');
    if (scanner.tryConsume(':')) parseType(scanner);
  });
}

function throwUnsupported(scanner: Scanner, construct: string): never {
  return throwSyntaxError(
    scanner.token,
    `${construct} is not supported in type text. Write the resulting type instead.`,
  );
}

function parseBinaryType(
  scanner: Scanner,
  kind: 'union' | 'intersection',
  operator: string,
  parseMemberType: () => TypeSyntax,
): TypeSyntax {
  const location = scanner.token;
  scanner.tryConsume(operator);
  const first = parseMemberType();
  const members = [first];
  while (scanner.tryConsume(operator)) members.push(parseMemberType());
  return members.length > 1 ? { kind, location, members } : first;
}

function parseOperand(scanner: Scanner): TypeSyntax {
  const location = scanner.token;
  const isReadonly = scanner.tryConsume('readonly');
  let type = parsePrimary(scanner);
  while (!scanner.token.startsLine && scanner.tryConsume('[')) {
    if (!scanner.tryConsume(']')) scanner.throwExpected('"]" (indexed access types are not supported)');
    type = { kind: 'array', location, element: type };
  }
  if (isReadonly && type.kind !== 'array' && type.kind !== 'tuple')
    throwSyntaxError(type.location, 'expected an array or a tuple after "readonly"');
  return type;
}

function parsePrimary(scanner: Scanner): TypeSyntax {
  const location = scanner.token;
  if (location.value !== undefined) return scanner.readToken() && { kind: 'literal', location, value: location.value };
  if (scanner.tryConsume('true') || scanner.tryConsume('false'))
    return { kind: 'literal', location, value: location.text === 'true' };
  if (scanner.tryConsume('-')) {
    const { value } = scanner.token;
    if (value === undefined || typeof value === 'string') return scanner.throwExpected('a number');
    return scanner.readToken() && { kind: 'literal', location, value: -value };
  }
  if (scanner.isAt('{')) return parseObject(scanner);
  if (scanner.isAt('`')) return parseTemplate(scanner);
  if (scanner.tryConsume('['))
    return { kind: 'tuple', location, elements: scanner.readList(']', () => parseElement(scanner)) };
  if (scanner.tryConsume('typeof')) return { kind: 'typeof', location, name: scanner.readName() };
  if (scanner.tryConsume('new') || startsFunction(scanner)) {
    skipParameters(scanner);
    scanner.expectToken('=>');
    parseType(scanner);
    return { kind: 'function', location };
  }
  if (scanner.tryConsume('(')) {
    const type = parseType(scanner);
    scanner.expectToken(')');
    return type;
  }
  return location.kind === 'name' ? parseName(scanner) : scanner.throwExpected('a type');
}

export function parseName(scanner: Scanner): TypeSyntax {
  const location = scanner.token;
  if (UNSUPPORTED_OPERATORS.includes(location.text)) throwUnsupported(scanner, `"${location.text}"`);
  if (scanner.mappedKeys.includes(location.text)) throwUnsupported(scanner, 'a mapped type that uses its key');
  let name = scanner.readName();
  while (scanner.tryConsume('.')) name += `.${scanner.readName()}`;
  if (scanner.token.startsLine || !scanner.tryConsume('<')) return { kind: 'name', location, name, args: [] };
  if (scanner.isAt('>')) scanner.throwExpected('a type');
  return { kind: 'name', location, name, args: scanner.readList('>', () => parseArgument(scanner)) };
}

function startsFunction(scanner: Scanner): boolean {
  if (!scanner.isAt('(')) return false;
  const first = scanner.peekToken();
  if (first.kind !== 'name') return first.text === ')' || first.text === '...';
  const second = scanner.peekToken(first);
  return [':', ',', '?'].includes(second.text) || (second.text === ')' && scanner.peekToken(second).text === '=>');
}

function parseTemplate(scanner: Scanner): TypeSyntax {
  const location = scanner.token;
  const texts: string[] = [];
  const placeholders: TypeSyntax[] = [];
  for (;;) {
    const { text, isLast } = scanner.readTemplateText();
    texts.push(text);
    if (isLast)
      return placeholders.length > 0
        ? { kind: 'template', location, texts, placeholders }
        : { kind: 'literal', location, value: text };
    placeholders.push(parseType(scanner));
    if (!scanner.isAt('}')) scanner.throwExpected('"}"');
  }
}

function parseElement(scanner: Scanner): TupleElement {
  const isRest = scanner.tryConsume('...');
  const second = scanner.token.kind === 'name' ? scanner.peekToken() : undefined;
  const hasLabel = second && (second.text === '?' ? scanner.peekToken(second) : second).text === ':';
  if (hasLabel) scanner.readToken();
  const isLabelOptional = hasLabel && !isRest && scanner.tryConsume('?');
  if (hasLabel) scanner.expectToken(':');
  const type = parseType(scanner);
  if (isRest) return { type, presence: 'rest' };
  return { type, presence: (hasLabel ? isLabelOptional : scanner.tryConsume('?')) ? 'optional' : 'required' };
}

/** Parses an object type, starting at its opening brace. */
export function parseObject(scanner: Scanner): TypeSyntax {
  const location = scanner.token;
  const members = new Map<string, PropertySyntax>();
  const indexes: IndexSyntax[] = [];
  scanner.expectToken('{');
  while (!scanner.tryConsume('}')) {
    const comments = scanner.readComments();
    if (scanner.isAt('readonly') && isModifier(scanner)) scanner.readToken();
    if (scanner.tryConsume('[')) {
      const name = scanner.readName();
      if (members.size + indexes.length === 0 && scanner.tryConsume('in'))
        return { ...parseMapped(scanner, location, name), comments };
      indexes.push({ ...parseIndex(scanner), comments });
    } else {
      const member = { ...parseMember(scanner), comments };
      const duplicate = members.get(member.key);
      const isOverload = duplicate?.type.kind === 'function' && member.type.kind === 'function';
      if (duplicate && !(isOverload && duplicate.optional === member.optional))
        throwSyntaxError(member.location, `the key ${quoteText(member.key)} is declared twice in this object type.`);
      members.set(member.key, member);
    }
    const hasSeparator = scanner.tryConsume(';') || scanner.tryConsume(',') || scanner.token.startsLine;
    if (!hasSeparator && !scanner.isAt('}')) scanner.throwExpected('";", "," or "}"');
  }
  return { kind: 'object', location, members: [...members.values()], indexes };
}

/** Whether the current `readonly` token is a modifier and not a property name. */
function isModifier(scanner: Scanner): boolean {
  const { kind, text } = scanner.peekToken();
  return kind !== 'mark' || text === '[';
}

function parseMember(scanner: Scanner): Omit<PropertySyntax, 'comments'> {
  const location = scanner.token;
  if ((location.kind !== 'name' && location.kind !== 'literal') || typeof location.value === 'bigint')
    scanner.throwExpected('a key or "}"');
  const key = String(scanner.readToken().value ?? location.text);
  const optional = scanner.tryConsume('?');
  if (!scanner.isAt('(')) {
    scanner.expectToken(':');
    return { location, key, optional, type: parseType(scanner) };
  }
  if (location.text === 'new') throwSyntaxError(location, 'construct signatures are not supported. Use Function.');
  skipParameters(scanner);
  if (scanner.tryConsume(':')) parseType(scanner);
  return { location, key, optional, type: { kind: 'function', location } };
}

function parseIndex(scanner: Scanner): IndexSyntax {
  scanner.expectToken(':');
  const key = parseType(scanner);
  scanner.expectToken(']');
  scanner.expectToken(':');
  return { key, type: parseType(scanner) };
}

function parseMapped(scanner: Scanner, location: SourceLocation, name: string): TypeSyntax & { kind: 'mapped' } {
  const key = parseType(scanner);
  scanner.expectToken(']');
  const optional = scanner.tryConsume('?');
  scanner.expectToken(':');
  scanner.mappedKeys.push(name);
  const type = parseType(scanner);
  scanner.mappedKeys.pop();
  if (!scanner.tryConsume(';')) scanner.tryConsume(',');
  scanner.expectToken('}');
  return { kind: 'mapped', location, key, type, optional };
}

/** Parses an entire source text: any type aliases and interfaces, followed by one type. */
export function parseText(source: Source): { declarations: Declaration[]; type: TypeSyntax } {
  const scanner = new Scanner(source);
  const declarations: Declaration[] = [];
  while (['export', 'type', 'interface'].includes(scanner.token.text) && scanner.peekToken().kind === 'name')
    declarations.push(parseDeclaration(scanner));
  if (declarations.length > 0 && scanner.token.kind === 'end')
    scanner.throwExpected('the type to check after the declarations');
  const type = parseType(scanner);
  scanner.tryConsume(';');
  if (scanner.token.kind !== 'end') scanner.throwExpected('the end of the type');
  scanner.rejectUnattachedTags();
  return { declarations, type };
}

function parseDeclaration(scanner: Scanner): Declaration {
  const comments = scanner.readComments();
  scanner.tryConsume('export');
  const isAlias = scanner.tryConsume('type');
  if (!isAlias && !scanner.tryConsume('interface')) scanner.throwExpected('"type" or "interface"');
  const location = scanner.token;
  const name = scanner.readName();
  const parameters = scanner.tryConsume('<') ? scanner.readList('>', () => parseParameter(scanner)) : [];
  const bases: TypeSyntax[] = [];
  if (isAlias) scanner.expectToken('=');
  else if (scanner.tryConsume('extends')) {
    do bases.push(parseName(scanner));
    while (scanner.tryConsume(','));
  }
  const type = isAlias ? parseType(scanner) : parseObject(scanner);
  if (!scanner.tryConsume(';') && isAlias && !scanner.token.startsLine && scanner.token.kind !== 'end')
    scanner.throwExpected('";"');
  return { location, name, parameters, bases: isAlias ? undefined : bases, type, comments };
}

function parseParameter(scanner: Scanner): Declaration['parameters'][number] {
  const name = scanner.readName();
  // A type parameter's constraint restricts its arguments, not values.
  if (scanner.tryConsume('extends')) parseType(scanner);
  return { name, defaultType: scanner.tryConsume('=') ? parseArgument(scanner) : undefined };
}
