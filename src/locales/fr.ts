import type { Locale } from '../../runtime/issues/issue.js';
import { createLocale } from '../../runtime/issues/create-locale.js';

/**
 * Error messages for end users, in French.
 *
 * @param facts - The issue to format.
 * @returns The message.
 * @example
 * ```ts
 * import { tryParse } from 'guardsmith';
 * import fr from 'guardsmith/locales/fr';
 *
 * tryParse<{ name: string }>({}, { locale: fr }).ok; // => false
 * ```
 */
const fr: Locale = /* @__PURE__ */ createLocale('fr', {
  required: 'Remplissez ce champ.',
  requiredChoice: 'Choisissez une option.',
  choiceList: 'Choisissez #.',
  choice: 'Choisissez l’une des options.',
  unknownKey: 'Ce champ n’est pas autorisé.',
  other: 'Saisissez une valeur valide.',
  text: 'Saisissez du texte.',
  number: 'Saisissez un nombre, avec un point avant les décimales éventuelles.',
  integer: 'Saisissez un nombre entier.',
  boolean: 'Choisissez oui ou non.',
  consent: 'Cochez cette case pour continuer.',
  date: 'Saisissez une date valide, comme 2024-05-31.',
  dateTime: 'Saisissez une date et une heure valides.',
  yearMonth: 'Saisissez une année et un mois, comme 2024-05.',
  monthDay: 'Saisissez un mois et un jour, comme 05-31.',
  timeSpan: 'Saisissez une durée, comme PT1H30M.',
  skippedTime: 'Cette heure n’existe pas en raison du changement d’heure. Saisissez-en une autre.',
  link: 'Saisissez un lien, comme https://example.com.',
  file: 'Choisissez un fichier.',
  list: 'Saisissez une liste.',
  minimum: 'Saisissez # ou plus.',
  maximum: 'Saisissez # ou moins.',
  exclusiveMinimum: 'Saisissez un nombre supérieur à #.',
  exclusiveMaximum: 'Saisissez un nombre inférieur à #.',
  multipleOf: 'Saisissez un multiple de #.',
  minLength: 'Saisissez au moins # (caractère|caractères).',
  maxLength: 'Saisissez au plus # (caractère|caractères).',
  pattern: 'Respectez le format demandé.',
  minItems: 'Choisissez au moins # (élément|éléments).',
  maxItems: 'Choisissez au plus # (élément|éléments).',
  uniqueItems: 'Ne choisissez chaque élément qu’une fois.',
  maxSize: 'Choisissez un fichier de # au plus.',
  mediaType: 'Choisissez un fichier de type #.',
  email: 'Saisissez une adresse e-mail valide.',
  hostname: 'Saisissez un nom d’hôte valide.',
  ipv4: 'Saisissez une adresse IP valide.',
  cidrv4: 'Saisissez une adresse IP, une barre oblique et la longueur du préfixe.',
  regex: 'Saisissez une expression régulière valide.',
  time: 'Saisissez une heure valide.',
  e164: 'Saisissez un numéro de téléphone avec + et l’indicatif du pays, sans espaces.',
  titleSeparator: '\u00a0: ',
});

export default fr;
