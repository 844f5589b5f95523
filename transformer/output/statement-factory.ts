import type ts from 'typescript';
import type { Expression, Operator, Statement, Variable } from '../emit/syntax-tree.js';
import type { TypeScript } from '../typescript/adapters/ts6/load-typescript.js';

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** Returns a function that converts a generated statement to a TypeScript AST node. */
export function createStatementFactory(
  ts: TypeScript,
  factory: ts.NodeFactory,
  createUserIdentifier: (name: string) => ts.Expression,
): (createStatement: Statement) => ts.Statement {
  const { SyntaxKind } = ts;
  const operators: Record<Operator, ts.BinaryOperator> = {
    '===': SyntaxKind.EqualsEqualsEqualsToken,
    '!==': SyntaxKind.ExclamationEqualsEqualsToken,
    '==': SyntaxKind.EqualsEqualsToken,
    '!=': SyntaxKind.ExclamationEqualsToken,
    '<': SyntaxKind.LessThanToken,
    '<=': SyntaxKind.LessThanEqualsToken,
    '>': SyntaxKind.GreaterThanToken,
    '>=': SyntaxKind.GreaterThanEqualsToken,
    '+': SyntaxKind.PlusToken,
    '-': SyntaxKind.MinusToken,
    '=': SyntaxKind.EqualsToken,
    in: SyntaxKind.InKeyword,
    instanceof: SyntaxKind.InstanceOfKeyword,
  };

  function createConstant(value: string | number | boolean | null | undefined): ts.Expression {
    if (typeof value === 'string') return factory.createStringLiteral(value);
    if (typeof value === 'boolean') return value ? factory.createTrue() : factory.createFalse();
    if (value === null) return factory.createNull();
    // `undefined` and `Infinity` are identifiers, which a file may shadow.
    if (value === undefined) return factory.createVoidZero();
    if (value < 0) return factory.createPrefixMinus(createConstant(-value));
    return factory.createNumericLiteral(value === Infinity ? '1e999' : value);
  }

  function createExpression(code: Expression): ts.Expression {
    switch (code.kind) {
      case 'name':
        return factory.createIdentifier(code.name);
      case 'userName':
        return createUserIdentifier(code.name);
      case 'value':
        return createConstant(code.value);
      case 'list':
        return factory.createArrayLiteralExpression(code.items.map(createExpression));
      case 'object':
        return factory.createObjectLiteralExpression(
          code.fields.map(([key, value]) =>
            factory.createPropertyAssignment(
              IDENTIFIER.test(key) ? key : factory.createStringLiteral(key),
              createExpression(value),
            ),
          ),
        );
      case 'lambda':
        return factory.createFunctionExpression(
          undefined,
          undefined,
          undefined,
          undefined,
          [factory.createParameterDeclaration(undefined, undefined, code.parameter)],
          undefined,
          factory.createBlock([factory.createReturnStatement(createExpression(code.result))]),
        );
      case 'member':
        return code.key.kind === 'value' && typeof code.key.value === 'string' && IDENTIFIER.test(code.key.value)
          ? factory.createPropertyAccessExpression(createExpression(code.object), code.key.value)
          : factory.createElementAccessExpression(createExpression(code.object), createExpression(code.key));
      case 'call':
        return factory.createCallExpression(createExpression(code.callee), undefined, code.args.map(createExpression));
      case 'new':
        return factory.createNewExpression(createExpression(code.callee), undefined, code.args.map(createExpression));
      case 'not':
        return factory.createLogicalNot(createExpression(code.operand));
      case 'typeof':
        return factory.createTypeOfExpression(createExpression(code.operand));
      case 'delete':
        return factory.createDeleteExpression(createExpression(code.operand));
      case 'increment':
        return factory.createPostfixIncrement(createExpression(code.operand));
      case 'binary':
        return factory.createBinaryExpression(
          createExpression(code.left),
          operators[code.operator],
          createExpression(code.right),
        );
      case 'and':
      case 'or': {
        const operator = code.kind === 'and' ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken;
        // A long chain gets one operand per line, so that a debugger can stop at each test.
        const formatOperand = (operand: ts.Expression): ts.Expression =>
          code.operands.length > 3 ? startOnNewLine(operand) : operand;
        return code.operands
          .map(createExpression)
          .reduce((left, right) => factory.createBinaryExpression(left, operator, formatOperand(right)));
      }
      case 'choice':
        return factory.createConditionalExpression(
          createExpression(code.test),
          undefined,
          createExpression(code.consequent),
          undefined,
          createExpression(code.alternate),
        );
    }
  }

  function startOnNewLine(node: ts.Expression): ts.Expression {
    // The printer has no public API to break a line inside an expression. Without this internal, the chain is one line.
    (ts as { setStartsOnNewLine?: (node: ts.Node, newLine: boolean) => void }).setStartsOnNewLine?.(node, true);
    return node;
  }

  function createDeclarationList(variables: readonly Variable[]): ts.VariableDeclarationList {
    return factory.createVariableDeclarationList(
      variables.map(({ name, value }) =>
        factory.createVariableDeclaration(name, undefined, undefined, value && createExpression(value)),
      ),
    );
  }

  function createBlock(body: readonly Statement[]): ts.Block {
    return factory.createBlock(body.map(createStatement), true);
  }

  function createStatement(code: Statement): ts.Statement {
    switch (code.kind) {
      case 'function': {
        const parameters = code.parameters.map((name) =>
          factory.createParameterDeclaration(undefined, undefined, name),
        );
        return factory.createFunctionDeclaration(
          undefined,
          undefined,
          code.name,
          undefined,
          parameters,
          undefined,
          createBlock(code.body),
        );
      }
      case 'var':
        return factory.createVariableStatement(undefined, createDeclarationList(code.variables));
      case 'do':
        return factory.createExpressionStatement(createExpression(code.effect));
      case 'return':
        return factory.createReturnStatement(createExpression(code.value));
      case 'if':
        return factory.createIfStatement(
          createExpression(code.test),
          createStatement(code.then),
          code.otherwise && createStatement(code.otherwise),
        );
      case 'block':
        return createBlock(code.body);
      case 'switch': {
        const clauses = code.cases.flatMap(({ labels, body }) =>
          labels.map((label, index) =>
            factory.createCaseClause(
              createExpression(label),
              index === labels.length - 1 ? body.map(createStatement) : [],
            ),
          ),
        );
        return factory.createSwitchStatement(createExpression(code.subject), factory.createCaseBlock(clauses));
      }
      case 'for':
        return factory.createForStatement(
          createDeclarationList(code.variables),
          createExpression(code.test),
          createExpression(code.next),
          createBlock(code.body),
        );
      case 'forIn':
        return factory.createForInStatement(
          createDeclarationList([{ name: code.key }]),
          createExpression(code.object),
          createBlock(code.body),
        );
    }
  }

  return createStatement;
}
