import { JSON_OPTIONS, type ApiError, type Comment, type Expense } from '@expenses/shared';
import type { ExpenseQuery, NewComment, NewExpense } from '@expenses/shared';
import { fieldErrors, schemaFor, type Issue, type Schema } from 'guardsmith';
import { Hono, type Context, type TypedResponse } from 'hono';
import { describeRoute, openAPIRouteHandler, resolver, validator } from 'hono-openapi';
import { HTTPException } from 'hono/http-exception';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { findExpense, insertComment, insertExpense, listExpenses } from './store.js';

const idParams = schemaFor<{ id: bigint }>({ coerce: true });
const expenseSchema = schemaFor<Expense>(JSON_OPTIONS);
const expenseListSchema = schemaFor<Expense[]>(JSON_OPTIONS);
const commentSchema = schemaFor<Comment>(JSON_OPTIONS);
const errorSchema = schemaFor<ApiError>(JSON_OPTIONS);

function describeJson(description: string, schema: Schema<unknown>) {
  return { description, content: { 'application/json': { schema: resolver(schema) } } };
}

const badRequest = describeJson('The request is invalid.', errorSchema);
const notFound = describeJson('The resource does not exist.', errorSchema);

/**
 * Sends only the keys that `schema` declares, in their JSON form. `context.json(schema.encode(value))` does the same,
 * but its type for a recursive value becomes `any` in the declaration file that the client reads.
 */
function sendJson<T, Encoded, Status extends ContentfulStatusCode>(
  context: Context,
  status: Status,
  schema: Schema<T, unknown, Encoded>,
  value: NoInfer<T>,
) {
  const response: Response = context.body(schema.stringify(value), status, { 'content-type': 'application/json' });
  return response as Response & TypedResponse<Encoded, Status, 'json'>;
}

/** Replaces the validator's default 400 response, which echoes the request's data. */
function rejectInvalid(result: { success: boolean; error?: readonly unknown[] }, context: Context) {
  if (result.success) return undefined;
  const error = { message: 'Invalid request', fieldErrors: fieldErrors(result.error as Issue[]) };
  return sendJson(context, 400, errorSchema, error);
}

// hono-openapi's `validator` is @hono/standard-validator's `sValidator`, and also documents the schema.
export const app = new Hono()
  .post(
    '/expenses',
    describeRoute({ responses: { 201: describeJson('The new expense.', expenseSchema), 400: badRequest } }),
    validator('json', schemaFor<NewExpense>(JSON_OPTIONS), rejectInvalid),
    (context) => sendJson(context, 201, expenseSchema, insertExpense(context.req.valid('json'))),
  )
  .get(
    '/expenses',
    describeRoute({ responses: { 200: describeJson('The matching expenses.', expenseListSchema), 400: badRequest } }),
    validator('query', schemaFor<ExpenseQuery>({ coerce: true, keyCase: 'snake_case' }), rejectInvalid),
    (context) => sendJson(context, 200, expenseListSchema, listExpenses(context.req.valid('query'))),
  )
  .get(
    '/expenses/:id',
    describeRoute({ responses: { 200: describeJson('The expense.', expenseSchema), 400: badRequest, 404: notFound } }),
    validator('param', idParams, rejectInvalid),
    (context) => {
      const expense = findExpense(context.req.valid('param').id);
      if (!expense) throw new HTTPException(404, { message: 'No such expense' });
      return sendJson(context, 200, expenseSchema, expense);
    },
  )
  .post(
    '/expenses/:id/comments',
    describeRoute({
      responses: { 201: describeJson('The new comment.', commentSchema), 400: badRequest, 404: notFound },
    }),
    validator('param', idParams, rejectInvalid),
    validator('json', schemaFor<NewComment>(JSON_OPTIONS), rejectInvalid),
    (context) => {
      const comment = insertComment(context.req.valid('param').id, context.req.valid('json'));
      if (!comment) throw new HTTPException(404, { message: 'No such expense or parent comment' });
      return sendJson(context, 201, commentSchema, comment);
    },
  );

app.get(
  '/openapi.json',
  openAPIRouteHandler(app, { documentation: { info: { title: 'Expenses', version: '1.0.0' } } }),
);

app.onError((error, context) => {
  if (error instanceof HTTPException) return sendJson(context, error.status, errorSchema, { message: error.message });
  console.error(error);
  return sendJson(context, 500, errorSchema, { message: 'Internal server error' });
});

export type App = typeof app;
