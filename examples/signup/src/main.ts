import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { isA, type Format } from 'guardsmith';
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { toFieldErrors } from './errors.js';
import { createLocale, type Language } from './languages.js';
import { renderFormPage, renderWelcomePage } from './pages.js';
import type { FormState } from './signup-form.js';
import { parseSignup, type Accounts } from './signup.js';

// A substitute for your database. Add a unique index on the name there, since two requests may claim one concurrently.
const formIdsByName = new Map<string, string>([['admin', crypto.randomUUID()]]);

/** A name is free for the form that registered it, so a double click or a retry succeeds without a second account. */
function getAccounts(formId?: string): Accounts {
  return { has: async (name) => ![undefined, formId].includes(formIdsByName.get(name.toLowerCase())) };
}

const accounts = getAccounts();

function getLanguage({ req }: Context): Language {
  const requestedLanguage = req.query('lang');
  return isA<Language>(requestedLanguage) ? requestedLanguage : 'en';
}

/** Returns the values that refill the form after a rejected post. Passwords and files are omitted. */
function getSubmittedValues(form: FormData): FormState['sent'] {
  const getStrings = (name: string): string[] => form.getAll(name).filter((value) => typeof value === 'string');
  const refilled = ['name', 'email', 'topics', 'callAt', 'newsletter', 'terms'];
  return Object.fromEntries(refilled.map((name) => [name, getStrings(name)]));
}

const app = new Hono();

app.get('/', (c) =>
  c.html(renderFormPage({ language: getLanguage(c), formId: crypto.randomUUID(), sent: {}, errors: {} }, accounts)),
);

app.post('/', bodyLimit({ maxSize: 10_000_000 }), async (c) => {
  const language = getLanguage(c);
  const form = await c.req.formData().catch(() => undefined);
  if (!form) return c.text('Send the fields as a form.', 400);

  const sentId = form.get('formId');
  const formId = isA<string & Format<'uuid'>>(sentId) ? sentId : crypto.randomUUID();
  const result = await parseSignup(form, createLocale(language), getAccounts(formId));
  if (!result.ok) {
    const errors = toFieldErrors(result.issues);
    if (c.req.header('accept')?.includes('application/json')) return c.json(errors, 422);
    return c.html(renderFormPage({ language, formId, sent: getSubmittedValues(form), errors }, accounts), 422);
  }

  formIdsByName.set(result.value.name.toLowerCase(), formId);
  return c.html(renderWelcomePage(language, result.value), 201);
});

app.get('/taken', async (c) => c.json(await accounts.has(c.req.query('name') ?? '')));

app.use(serveStatic({ root: 'dist/public' }));

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) }, ({ port }) =>
  console.log(`Listening on http://127.0.0.1:${port}`),
);
