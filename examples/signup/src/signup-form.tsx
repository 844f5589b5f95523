// The server renders this form, so it works without JavaScript. With JavaScript, react-hook-form validates it first.
import { useEffect, useState, type MouseEvent, type ReactElement, type ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { toFieldErrors, type Errors } from './errors.js';
import { LANGUAGES, createLocale, TRANSLATIONS, type Language } from './languages.js';
import { parseSignup, TOPICS, type Accounts, type Fields, type Signup } from './signup.js';

type Name = keyof Fields;

/**
 * The state that the server passes to the page. After a rejected post it includes the submitted values and their
 * errors.
 */
export interface FormState {
  language: Language;
  /** Identifies this form, so that the server recognizes a repeated submission. */
  formId: string;
  sent: Partial<Record<Name, string[]>>;
  errors: Errors;
}

interface SignupFormProps {
  state: FormState;
  accounts: Accounts;
  /** Returns the server's errors, and rejects if the request fails. It is absent in server-side rendering. */
  postForm?: (form: HTMLFormElement) => Promise<Errors>;
}

export function SignupForm({ state, accounts, postForm }: SignupFormProps): ReactElement {
  const { sent } = state;
  const [language, setLanguage] = useState(state.language);
  const translations = TRANSLATIONS[language];

  const { register, handleSubmit, setError, trigger, formState } = useForm<Record<Name, unknown>, unknown, Signup>({
    mode: 'onTouched',
    errors: state.errors,
    async resolver(values) {
      const result = await parseSignup(values, createLocale(language), accounts);
      return result.ok ? { values: result.value, errors: {} } : { values: {}, errors: toFieldErrors(result.issues) };
    },
  });
  const { errors } = formState;

  const [hasFailed, setHasFailed] = useState(false);

  async function submitForm(form: HTMLFormElement): Promise<void> {
    setHasFailed(false);
    try {
      for (const [name, error] of Object.entries((await postForm?.(form)) ?? {}))
        setError(name as Name, error, { shouldFocus: true });
    } catch {
      setHasFailed(true);
    }
  }

  function switchLanguage(next: Language, event: MouseEvent): void {
    event.preventDefault();
    history.replaceState(null, '', `?lang=${next}`);
    setLanguage(next);
  }

  useEffect(() => {
    if (document.documentElement.lang === language) return;
    document.documentElement.lang = language;
    document.title = translations.heading;
    // Revalidates the fields with visible errors, to translate their messages.
    void trigger(Object.keys(errors) as Name[]);
  }, [language]);

  const getControlProps = (name: Name, deps?: Name) => ({
    ...register(name, { deps }),
    id: name,
    'aria-invalid': name in errors,
    'aria-describedby': `${name}-error`,
  });

  const renderField = (name: Name, input: ReactNode): ReactElement => (
    <div className="field">
      <label htmlFor={name}>{translations[name]}</label>
      {input}
      <p id={`${name}-error`} className="error" aria-live="polite">
        {errors[name]?.message}
      </p>
    </div>
  );

  return (
    <form
      method="post"
      action={`/?lang=${language}`}
      encType="multipart/form-data"
      noValidate
      onSubmit={handleSubmit((_signup, event) => submitForm(event?.target))}
    >
      <input type="hidden" name="formId" value={state.formId} />
      <nav>
        {LANGUAGES.map((option) => (
          <a
            key={option}
            href={`?lang=${option}`}
            aria-current={option === language}
            onClick={(e) => switchLanguage(option, e)}
          >
            {TRANSLATIONS[option].language}
          </a>
        ))}
      </nav>
      <h1>{translations.heading}</h1>

      {renderField(
        'name',
        <input {...getControlProps('name')} autoComplete="username" defaultValue={sent.name?.[0]} />,
      )}
      {renderField(
        'email',
        <input {...getControlProps('email')} type="email" autoComplete="email" defaultValue={sent.email?.[0]} />,
      )}
      {renderField(
        'password',
        <input
          {...getControlProps('password', formState.touchedFields.repeated ? 'repeated' : undefined)}
          type="password"
          autoComplete="new-password"
        />,
      )}
      {renderField('repeated', <input {...getControlProps('repeated')} type="password" autoComplete="new-password" />)}
      {renderField(
        'topics',
        <select {...getControlProps('topics')} multiple defaultValue={sent.topics}>
          {TOPICS.map((topic) => (
            <option key={topic} value={topic}>
              {translations[topic]}
            </option>
          ))}
        </select>,
      )}
      {renderField(
        'callAt',
        <input {...getControlProps('callAt')} type="datetime-local" defaultValue={sent.callAt?.[0]} />,
      )}
      {renderField('avatar', <input {...getControlProps('avatar')} type="file" accept="image/png, image/jpeg" />)}
      {renderField(
        'newsletter',
        <input {...getControlProps('newsletter')} type="checkbox" defaultChecked={!!sent.newsletter?.[0]} />,
      )}
      {renderField('terms', <input {...getControlProps('terms')} type="checkbox" defaultChecked={!!sent.terms?.[0]} />)}

      <button disabled={formState.isSubmitting}>{translations.submit}</button>
      <p id="request-error" className="error" role="alert">
        {hasFailed && translations.requestFailed}
      </p>
    </form>
  );
}
