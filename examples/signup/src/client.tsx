import { parse } from 'guardsmith';
import { hydrateRoot } from 'react-dom/client';
import type { Errors } from './errors.js';
import { SignupForm, type FormState } from './signup-form.js';
import type { Accounts } from './signup.js';

// The form cannot be submitted while it waits for the name check.
const NAME_CHECK_TIMEOUT_MS = 3_000;
const SUBMIT_TIMEOUT_MS = 60_000;

async function isTaken(name: string): Promise<boolean> {
  const signal = AbortSignal.timeout(NAME_CHECK_TIMEOUT_MS);
  const response = await fetch(`/taken?${new URLSearchParams({ name })}`, { signal });
  return parse<boolean>(await response.json());
}

// The form is validated whenever any field changes, so the result for the latest name is cached.
let latest: { name: string; isTaken: Promise<boolean> } | undefined;

const accounts: Accounts = {
  has(name) {
    // If the request fails the form may still be submitted, since the server validates it again.
    if (latest?.name !== name) latest = { name, isTaken: isTaken(name).catch(() => false) };
    return latest.isTaken;
  },
};

/** Posts with `fetch`, since a navigation that fails would lose what was typed. */
async function postForm(form: HTMLFormElement): Promise<Errors> {
  const response = await fetch(form.action, {
    method: 'POST',
    headers: { accept: 'application/json, text/html' },
    body: new FormData(form),
    signal: AbortSignal.timeout(SUBMIT_TIMEOUT_MS),
  });
  if (response.status === 422) return (await response.json()) as Errors;
  if (response.status !== 201) throw new Error(`Unexpected status ${response.status}`);
  const welcomePage = new DOMParser().parseFromString(await response.text(), 'text/html');
  document.title = welcomePage.title;
  document.body.replaceWith(welcomePage.body);
  return {};
}

const main = document.querySelector('main') as HTMLElement;
const state = JSON.parse(main.dataset.state as string) as FormState;
hydrateRoot(main, <SignupForm state={state} accounts={accounts} postForm={postForm} />);
