import type { ReactElement } from 'react';
import { renderToString } from 'react-dom/server';
import { TRANSLATIONS, type Language } from './languages.js';
import { SignupForm, type FormState } from './signup-form.js';
import { TIME_ZONE, type Accounts, type Signup } from './signup.js';

function renderPage(language: Language, title: string, body: ReactElement): string {
  return `<!doctype html>${renderToString(
    <html lang={language}>
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/style.css" />
      </head>
      <body>{body}</body>
    </html>,
  )}`;
}

export function renderFormPage(state: FormState, accounts: Accounts): string {
  return renderPage(
    state.language,
    TRANSLATIONS[state.language].heading,
    <>
      <main data-state={JSON.stringify(state)}>
        <SignupForm state={state} accounts={accounts} />
      </main>
      <script type="module" src="/client.js" />
    </>,
  );
}

export function renderWelcomePage(
  language: Language,
  { name, email, topics, callAt, avatar, newsletter }: Signup,
): string {
  const translations = TRANSLATIONS[language];
  return renderPage(
    language,
    translations.welcome,
    <main>
      <h1>{`${translations.welcome}, ${name}`}</h1>
      <dl>
        <dt>{translations.email}</dt>
        <dd>{email}</dd>
        <dt>{translations.topics}</dt>
        <dd>{new Intl.ListFormat(language).format(topics.map((topic) => translations[topic]))}</dd>
        <dt>{translations.callAt}</dt>
        <dd>
          <time dateTime={callAt.toISOString()}>
            {callAt.toLocaleString(language, { timeZone: TIME_ZONE, dateStyle: 'long', timeStyle: 'short' })}
          </time>
        </dd>
        <dt>{translations.avatar}</dt>
        <dd>{avatar?.name ?? '–'}</dd>
        <dt>{translations.newsletter}</dt>
        <dd>{newsletter ? '✓' : '–'}</dd>
      </dl>
    </main>,
  );
}
