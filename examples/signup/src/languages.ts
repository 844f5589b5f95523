// The page's own text. The messages for guardsmith's constraints come from its locales.
import type { Locale } from 'guardsmith';
import de from 'guardsmith/locales/de';
import en from 'guardsmith/locales/en';

const english = {
  language: 'English',
  heading: 'Create your account',
  name: 'User name',
  email: 'Email address',
  password: 'Password',
  repeated: 'Password again',
  topics: 'Topics',
  design: 'Design',
  engineering: 'Engineering',
  research: 'Research',
  sales: 'Sales',
  callAt: 'Welcome call (Berlin time)',
  avatar: 'Picture (optional)',
  newsletter: 'Send me the newsletter',
  terms: 'I accept the terms',
  submit: 'Sign up',
  welcome: 'Welcome',
  nameTaken: 'That name is taken.',
  passwordsDiffer: 'The passwords differ.',
  requestFailed: 'The request failed. Try again.',
};

const german: typeof english = {
  language: 'Deutsch',
  heading: 'Konto erstellen',
  name: 'Benutzername',
  email: 'E-Mail-Adresse',
  password: 'Passwort',
  repeated: 'Passwort wiederholen',
  topics: 'Themen',
  design: 'Design',
  engineering: 'Entwicklung',
  research: 'Forschung',
  sales: 'Vertrieb',
  callAt: 'Erstes Gespräch (Berliner Zeit)',
  avatar: 'Bild (optional)',
  newsletter: 'Newsletter abonnieren',
  terms: 'Ich akzeptiere die Bedingungen',
  submit: 'Registrieren',
  welcome: 'Willkommen',
  nameTaken: 'Dieser Name ist vergeben.',
  passwordsDiffer: 'Die Passwörter stimmen nicht überein.',
  requestFailed: 'Die Anfrage ist fehlgeschlagen. Versuchen Sie es erneut.',
};

export const TRANSLATIONS = { en: english, de: german };
export type Language = keyof typeof TRANSLATIONS;
export const LANGUAGES = Object.keys(TRANSLATIONS) as Language[];

/** Returns a locale that also translates the custom messages in the type, such as `'nameTaken'`. */
export function createLocale(language: Language): Locale {
  const translations: Record<string, string> = TRANSLATIONS[language];
  return (issue) => (issue.message && translations[issue.message]) || { en, de }[language](issue);
}
