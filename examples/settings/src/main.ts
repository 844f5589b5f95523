import {
  tryParse,
  type Default,
  type Format,
  type Integer,
  type Maximum,
  type Minimum,
  type MinLength,
  type Split,
} from 'guardsmith';

interface Settings {
  DATABASE_URL: string & Format<'uri'>;
  SESSION_SECRET: string & MinLength<16>;
  PORT: number & Integer & Minimum<1> & Maximum<65535> & Default<8080>;
  /** @default "info" */
  LOG_LEVEL: 'debug' | 'info' | 'error';
  ALLOWED_HOSTS: (string & Format<'hostname'>)[] & Split<','> & Default<[]>;
  USE_CACHE?: boolean;
}

const settings = tryParse<Settings>(process.env, { coerce: true });

if (settings.ok) {
  const { DATABASE_URL, SESSION_SECRET, ...others } = settings.value;
  const database = new URL(DATABASE_URL).host;
  console.log(JSON.stringify({ ...others, database, secretLength: SESSION_SECRET.length }));
} else {
  // Prints every issue. The messages never contain the values, which may be secrets.
  for (const { message } of settings.issues) console.error(message);
  process.exitCode = 1;
}
