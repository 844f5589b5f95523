import ts from 'typescript';
import { compile } from '../support/compile.js';

test('exported schemas of recursive types have complete declarations', () => {
  const { program, outputs, typeErrors } = compile(
    `import { encode, parse, schemaFor, schemasFor, type Default, type Patch, type Title } from 'guardsmith';
    export interface Comment { votes: number & Default<0>; at: Date; replies: Comment[]; parent?: Comment }
    export type JsonValue = string | null | JsonValue[] | { [key: string]: JsonValue };
    export type Expression = ['add', Expression, Expression] | ['number', number];
    export type Nested = Date | Map<string, Nested> | Set<Nested>;
    export const comment = schemaFor<Comment>(), json = schemaFor<JsonValue>(), expression = schemaFor<Expression>();
    export const schemas = schemasFor<{ nested: Nested; titled: Comment & Title<'Comment'> }>();
    export const posted = schemaFor<Comment>({ coerce: 'json' }), nested = schemaFor<Nested>({ coerce: 'json' });
    export const patch = parse<Patch<Comment>>({});
    export const toJson = (value: Comment) => encode<Comment>(value);`,
    { compilerOptions: { declaration: true } },
  );
  const diagnostics = program.getDeclarationDiagnostics(program.getSourceFile(program.getRootFileNames()[0]!));
  expect([
    ...typeErrors(),
    ...diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
  ]).toEqual([]);
  expect(outputs['main.d.ts']).toContain('Json.OfObject<Comment, unknown>');
  expect(outputs['main.d.ts']).not.toMatch(/\bany\b/);
});
