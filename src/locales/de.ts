import type { Locale } from '../../runtime/issues/issue.js';
import { createLocale } from '../../runtime/issues/create-locale.js';

/**
 * Error messages for end users, in German.
 *
 * @param facts - The issue to format.
 * @returns The message.
 * @example
 * ```ts
 * import { tryParse } from 'guardsmith';
 * import de from 'guardsmith/locales/de';
 *
 * tryParse<{ name: string }>({}, { locale: de }).ok; // => false
 * ```
 */
const de: Locale = /* @__PURE__ */ createLocale('de', {
  required: 'Füllen Sie dieses Feld aus.',
  requiredChoice: 'Wählen Sie eine Option.',
  choiceList: 'Wählen Sie #.',
  choice: 'Wählen Sie eine der Optionen.',
  unknownKey: 'Dieses Feld ist nicht erlaubt.',
  other: 'Geben Sie einen gültigen Wert ein.',
  text: 'Geben Sie Text ein.',
  number: 'Geben Sie eine Zahl ein, mit einem Punkt vor etwaigen Dezimalstellen.',
  integer: 'Geben Sie eine ganze Zahl ein.',
  boolean: 'Wählen Sie Ja oder Nein.',
  consent: 'Setzen Sie das Häkchen, um fortzufahren.',
  date: 'Geben Sie ein gültiges Datum wie 2024-05-31 ein.',
  dateTime: 'Geben Sie ein gültiges Datum mit Uhrzeit ein.',
  yearMonth: 'Geben Sie Jahr und Monat wie 2024-05 ein.',
  monthDay: 'Geben Sie Monat und Tag wie 05-31 ein.',
  timeSpan: 'Geben Sie eine Dauer wie PT1H30M ein.',
  skippedTime: 'Diese Uhrzeit gibt es wegen der Zeitumstellung nicht. Geben Sie eine andere ein.',
  link: 'Geben Sie einen Link wie https://example.com ein.',
  file: 'Wählen Sie eine Datei.',
  list: 'Geben Sie eine Liste ein.',
  minimum: 'Geben Sie mindestens # ein.',
  maximum: 'Geben Sie höchstens # ein.',
  exclusiveMinimum: 'Geben Sie eine Zahl über # ein.',
  exclusiveMaximum: 'Geben Sie eine Zahl unter # ein.',
  multipleOf: 'Geben Sie ein Vielfaches von # ein.',
  minLength: 'Geben Sie mindestens # Zeichen ein.',
  maxLength: 'Geben Sie höchstens # Zeichen ein.',
  pattern: 'Verwenden Sie das verlangte Format.',
  minItems: 'Wählen Sie mindestens # (Eintrag|Einträge).',
  maxItems: 'Wählen Sie höchstens # (Eintrag|Einträge).',
  uniqueItems: 'Wählen Sie jeden Eintrag nur einmal.',
  maxSize: 'Wählen Sie eine Datei mit höchstens #.',
  mediaType: 'Wählen Sie eine Datei vom Typ #.',
  email: 'Geben Sie eine gültige E-Mail-Adresse ein.',
  hostname: 'Geben Sie einen gültigen Hostnamen ein.',
  ipv4: 'Geben Sie eine gültige IP-Adresse ein.',
  cidrv4: 'Geben Sie eine IP-Adresse mit Schrägstrich und Präfixlänge ein.',
  regex: 'Geben Sie einen gültigen regulären Ausdruck ein.',
  time: 'Geben Sie eine gültige Uhrzeit ein.',
  e164: 'Geben Sie eine Telefonnummer mit + und Ländervorwahl ohne Leerzeichen ein.',
  titleSeparator: ': ',
});

export default de;
