import type { Locale } from '../../runtime/issues/issue.js';
import { createLocale } from '../../runtime/issues/create-locale.js';

/**
 * Error messages for end users, in Japanese.
 *
 * @param facts - The issue to format.
 * @returns The message.
 * @example
 * ```ts
 * import { tryParse } from 'guardsmith';
 * import ja from 'guardsmith/locales/ja';
 *
 * tryParse<{ name: string }>({}, { locale: ja }).ok; // => false
 * ```
 */
const ja: Locale = /* @__PURE__ */ createLocale('ja', {
  required: 'この項目を入力してください。',
  requiredChoice: '選択してください。',
  choiceList: '#を選択してください。',
  choice: '選択肢から選んでください。',
  unknownKey: 'この項目は使用できません。',
  other: '有効な値を入力してください。',
  text: '文字列を入力してください。',
  number: '半角の数値を入力してください。',
  integer: '整数を入力してください。',
  boolean: '「はい」か「いいえ」を選択してください。',
  consent: '続行するにはチェックを入れてください。',
  date: '2024-05-31 のような有効な日付を入力してください。',
  dateTime: '有効な日時を入力してください。',
  yearMonth: '2024-05 のように年と月を入力してください。',
  monthDay: '05-31 のように月と日を入力してください。',
  timeSpan: 'PT1H30M のように期間を入力してください。',
  skippedTime: '時刻の切り替えにより、この時刻は存在しません。別の時刻を入力してください。',
  link: 'https://example.com のようなリンクを入力してください。',
  file: 'ファイルを選択してください。',
  list: 'リストを入力してください。',
  minimum: '#以上の値を入力してください。',
  maximum: '#以下の値を入力してください。',
  exclusiveMinimum: '#より大きい値を入力してください。',
  exclusiveMaximum: '#より小さい値を入力してください。',
  multipleOf: '#の倍数を入力してください。',
  minLength: '#文字以上で入力してください。',
  maxLength: '#文字以内で入力してください。',
  pattern: '指定された形式で入力してください。',
  minItems: '#件以上選択してください。',
  maxItems: '#件以内で選択してください。',
  uniqueItems: '同じ項目は一度だけ選択してください。',
  maxSize: '#以下のファイルを選択してください。',
  mediaType: '#形式のファイルを選択してください。',
  email: '有効なメールアドレスを入力してください。',
  hostname: '有効なホスト名を入力してください。',
  ipv4: '有効なIPアドレスを入力してください。',
  cidrv4: 'IPアドレス、スラッシュ、プレフィックス長の順に入力してください。',
  regex: '有効な正規表現を入力してください。',
  time: '有効な時刻を入力してください。',
  e164: '電話番号は + と国番号から始め、空白を入れずに入力してください。',
  titleSeparator: '：',
});

export default ja;
