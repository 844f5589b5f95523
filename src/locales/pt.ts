import type { Locale } from '../../runtime/issues/issue.js';
import { createLocale } from '../../runtime/issues/create-locale.js';

/**
 * Error messages for end users, in Brazilian Portuguese.
 *
 * @param facts - The issue to format.
 * @returns The message.
 * @example
 * ```ts
 * import { tryParse } from 'guardsmith';
 * import pt from 'guardsmith/locales/pt';
 *
 * tryParse<{ name: string }>({}, { locale: pt }).ok; // => false
 * ```
 */
const pt: Locale = /* @__PURE__ */ createLocale('pt', {
  required: 'Preencha este campo.',
  requiredChoice: 'Escolha uma opção.',
  choiceList: 'Escolha #.',
  choice: 'Escolha uma das opções.',
  unknownKey: 'Este campo não é permitido.',
  other: 'Digite um valor válido.',
  text: 'Digite um texto.',
  number: 'Digite um número, com um ponto antes das casas decimais.',
  integer: 'Digite um número inteiro.',
  boolean: 'Escolha sim ou não.',
  consent: 'Marque esta caixa para continuar.',
  date: 'Digite uma data válida, como 2024-05-31.',
  dateTime: 'Digite uma data e um horário válidos.',
  yearMonth: 'Digite um ano e um mês, como 2024-05.',
  monthDay: 'Digite um mês e um dia, como 05-31.',
  timeSpan: 'Digite uma duração, como PT1H30M.',
  skippedTime: 'Este horário não existe devido à mudança de horário. Digite outro.',
  link: 'Digite um link, como https://example.com.',
  file: 'Escolha um arquivo.',
  list: 'Digite uma lista.',
  minimum: 'Digite # ou mais.',
  maximum: 'Digite # ou menos.',
  exclusiveMinimum: 'Digite um número maior que #.',
  exclusiveMaximum: 'Digite um número menor que #.',
  multipleOf: 'Digite um múltiplo de #.',
  minLength: 'Digite pelo menos # (caractere|caracteres).',
  maxLength: 'Digite no máximo # (caractere|caracteres).',
  pattern: 'Use o formato solicitado.',
  minItems: 'Escolha pelo menos # (item|itens).',
  maxItems: 'Escolha no máximo # (item|itens).',
  uniqueItems: 'Escolha cada item apenas uma vez.',
  maxSize: 'Escolha um arquivo de no máximo #.',
  mediaType: 'Escolha um arquivo do tipo #.',
  email: 'Digite um endereço de e-mail válido.',
  hostname: 'Digite um nome de host válido.',
  ipv4: 'Digite um endereço IP válido.',
  cidrv4: 'Digite um endereço IP, uma barra e o comprimento do prefixo.',
  regex: 'Digite uma expressão regular válida.',
  time: 'Digite um horário válido.',
  e164: 'Digite um número de telefone com + e o código do país, sem espaços.',
  titleSeparator: ': ',
});

export default pt;
