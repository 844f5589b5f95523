import type { Locale } from '../../runtime/issues/issue.js';
import { createLocale } from '../../runtime/issues/create-locale.js';

/**
 * Error messages for end users, in Spanish.
 *
 * @param facts - The issue to format.
 * @returns The message.
 * @example
 * ```ts
 * import { tryParse } from 'guardsmith';
 * import es from 'guardsmith/locales/es';
 *
 * tryParse<{ name: string }>({}, { locale: es }).ok; // => false
 * ```
 */
const es: Locale = /* @__PURE__ */ createLocale('es', {
  required: 'Rellena este campo.',
  requiredChoice: 'Elige una opción.',
  choiceList: 'Elige #.',
  choice: 'Elige una de las opciones.',
  unknownKey: 'Este campo no está permitido.',
  other: 'Introduce un valor válido.',
  text: 'Introduce un texto.',
  number: 'Introduce un número, con un punto antes de los decimales.',
  integer: 'Introduce un número entero.',
  boolean: 'Elige sí o no.',
  consent: 'Marca esta casilla para continuar.',
  date: 'Introduce una fecha válida, como 2024-05-31.',
  dateTime: 'Introduce una fecha y una hora válidas.',
  yearMonth: 'Introduce un año y un mes, como 2024-05.',
  monthDay: 'Introduce un mes y un día, como 05-31.',
  timeSpan: 'Introduce una duración, como PT1H30M.',
  skippedTime: 'Esta hora no existe por el cambio de horario. Introduce otra.',
  link: 'Introduce un enlace, como https://example.com.',
  file: 'Elige un archivo.',
  list: 'Introduce una lista.',
  minimum: 'Introduce # o más.',
  maximum: 'Introduce # o menos.',
  exclusiveMinimum: 'Introduce un número mayor que #.',
  exclusiveMaximum: 'Introduce un número menor que #.',
  multipleOf: 'Introduce un múltiplo de #.',
  minLength: 'Introduce al menos # (carácter|caracteres).',
  maxLength: 'Introduce como máximo # (carácter|caracteres).',
  pattern: 'Usa el formato solicitado.',
  minItems: 'Elige al menos # (elemento|elementos).',
  maxItems: 'Elige como máximo # (elemento|elementos).',
  uniqueItems: 'Elige cada elemento una sola vez.',
  maxSize: 'Elige un archivo de # como máximo.',
  mediaType: 'Elige un archivo de tipo #.',
  email: 'Introduce una dirección de correo electrónico válida.',
  hostname: 'Introduce un nombre de host válido.',
  ipv4: 'Introduce una dirección IP válida.',
  cidrv4: 'Introduce una dirección IP, una barra y la longitud del prefijo.',
  regex: 'Introduce una expresión regular válida.',
  time: 'Introduce una hora válida.',
  e164: 'Introduce un número de teléfono con + y el prefijo del país, sin espacios.',
  titleSeparator: ': ',
});

export default es;
