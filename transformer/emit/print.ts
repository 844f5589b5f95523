import type { Expression, Operator, Statement, Variable } from './syntax-tree.js';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** Operator precedence levels, from the lowest. */
const ASSIGNMENT = 1;
const OR = 2;
const AND = 3;
const EQUALITY = 4;
const RELATION = 5;
const SUM = 6;
const UNARY = 7;
const CALL = 8;
const PRIMARY = 9;

const PRECEDENCE: Record<Operator, number> = {
  '=': ASSIGNMENT,
  '===': EQUALITY,
  '!==': EQUALITY,
  '==': EQUALITY,
  '!=': EQUALITY,
  '<': RELATION,
  '<=': RELATION,
  '>': RELATION,
  '>=': RELATION,
  in: RELATION,
  instanceof: RELATION,
  '+': SUM,
  '-': SUM,
};

/** Returns a string literal for `text` that contains no line terminator. */
export function quoteString(text: string): string {
  return JSON.stringify(text).replace(
    /[\u0085\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Prints `code`. A line break in the result is only formatting, so it may be replaced with a space. */
export function printStatement(code: Statement): string {
  switch (code.kind) {
    case 'function':
      return `function ${code.name}(${code.parameters.join(', ')}) ${printBlock(code.body.map(printStatement))}`;
    case 'var':
      return `${printVariables(code.variables)};`;
    case 'do':
      return `${printExpression(code.effect)};`;
    case 'return':
      return `return ${printExpression(code.value)};`;
    case 'if':
      return `if (${printExpression(code.test)}) ${printStatement(code.then)}${code.otherwise ? `\nelse ${printStatement(code.otherwise)}` : ''}`;
    case 'block':
      return printBlock(code.body.map(printStatement));
    case 'switch': {
      const clauses = code.cases.flatMap(({ labels, body }) => [
        ...labels.map((label) => `case ${printExpression(label)}:`),
        ...body.map((statement) => indentLines(printStatement(statement))),
      ]);
      return `switch (${printExpression(code.subject)}) ${printBlock(clauses)}`;
    }
    case 'for': {
      // An unparenthesized `in` would be parsed as a `for…in` loop.
      const head = [printVariables(code.variables, SUM), printExpression(code.test), printExpression(code.next)];
      return `for (${head.join('; ')}) ${printBlock(code.body.map(printStatement))}`;
    }
    case 'forIn':
      return `for (var ${code.key} in ${printExpression(code.object)}) ${printBlock(code.body.map(printStatement))}`;
  }
}

/** Prints `code`, in parentheses if its precedence is below `minPrecedence`. */
export function printExpression(code: Expression, minPrecedence = ASSIGNMENT): string {
  const [text, precedence] = printWithPrecedence(code);
  return precedence < minPrecedence ? `(${text})` : text;
}

function printWithPrecedence(code: Expression): [text: string, binding: number] {
  switch (code.kind) {
    case 'name':
    case 'userName':
      return [code.name, PRIMARY];
    case 'value':
      return printLiteral(code.value);
    case 'list':
      return [`[${printCommaList(code.items)}]`, PRIMARY];
    case 'object': {
      const fields = code.fields.map(
        ([key, fieldValue]) => `${IDENTIFIER.test(key) ? key : quoteString(key)}: ${printExpression(fieldValue)}`,
      );
      return [fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}', PRIMARY];
    }
    case 'lambda':
      return [`function (${code.parameter}) { return ${printExpression(code.result)}; }`, ASSIGNMENT];
    case 'member': {
      const { key } = code;
      const identifier =
        key.kind === 'value' && typeof key.value === 'string' && IDENTIFIER.test(key.value) && key.value;
      return [printExpression(code.object, CALL) + (identifier ? `.${identifier}` : `[${printExpression(key)}]`), CALL];
    }
    case 'call':
      return [`${printExpression(code.callee, CALL)}(${printCommaList(code.args)})`, CALL];
    case 'new':
      return [`new ${printExpression(code.callee, PRIMARY)}(${printCommaList(code.args)})`, CALL];
    case 'not':
      return [`!${printExpression(code.operand, UNARY)}`, UNARY];
    case 'typeof':
    case 'delete':
      return [`${code.kind} ${printExpression(code.operand, UNARY)}`, UNARY];
    case 'increment':
      return [`${printExpression(code.operand, CALL)}++`, UNARY];
    case 'binary': {
      const precedence = PRECEDENCE[code.operator];
      // TypeScript could parse `a < b > (c)` as a call with a type argument.
      const left = printExpression(code.left, precedence === RELATION ? SUM : precedence);
      const right = printExpression(code.right, precedence === ASSIGNMENT ? precedence : precedence + 1);
      return [`${left} ${code.operator} ${right}`, precedence];
    }
    case 'and':
    case 'or': {
      const [operator, precedence] = code.kind === 'and' ? ['&&', AND] : ['||', OR];
      // A long chain has one operand per line, so that a debugger can stop at each test.
      const separator = code.operands.length > 3 ? '\n  ' : ' ';
      return [
        code.operands.map((operand) => printExpression(operand, AND)).join(` ${operator}${separator}`),
        precedence,
      ];
    }
    case 'choice':
      return [
        `${printExpression(code.test, OR)} ? ${printExpression(code.consequent)} : ${printExpression(code.alternate)}`,
        ASSIGNMENT,
      ];
  }
}

function printLiteral(value: string | number | boolean | null | undefined): [text: string, binding: number] {
  if (typeof value === 'string') return [quoteString(value), PRIMARY];
  // `undefined` and `Infinity` are identifiers, which a file may shadow.
  if (value === undefined) return ['void 0', UNARY];
  return typeof value === 'number' ? [String(value).replace('Infinity', '1e999'), UNARY] : [String(value), PRIMARY];
}

function printCommaList(items: readonly Expression[]): string {
  return items.map((item) => printExpression(item)).join(', ');
}

function printVariables(declarations: readonly Variable[], minPrecedence = ASSIGNMENT): string {
  return `var ${declarations.map(({ name, value }) => (value ? `${name} = ${printExpression(value, minPrecedence)}` : name)).join(', ')}`;
}

function printBlock(lines: readonly string[]): string {
  return `{\n${indentLines(lines.join('\n'))}\n}`;
}

function indentLines(text: string): string {
  return `  ${text.replace(/\n/g, '\n  ')}`;
}
