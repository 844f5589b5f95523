import type { Locale } from '../../runtime/issues/issue.js';
import { createLocale } from '../../runtime/issues/create-locale.js';

/**
 * Error messages for end users, in Simplified Chinese.
 *
 * @param facts - The issue to format.
 * @returns The message.
 * @example
 * ```ts
 * import { tryParse } from 'guardsmith';
 * import zh from 'guardsmith/locales/zh';
 *
 * tryParse<{ name: string }>({}, { locale: zh }).ok; // => false
 * ```
 */
const zh: Locale = /* @__PURE__ */ createLocale('zh', {
  required: '请填写此项。',
  requiredChoice: '请选择一项。',
  choiceList: '请选择#。',
  choice: '请从选项中选择一项。',
  unknownKey: '不允许填写此项。',
  other: '请输入有效的值。',
  text: '请输入文本。',
  number: '请输入数字，不要包含逗号或空格。',
  integer: '请输入整数。',
  boolean: '请选择“是”或“否”。',
  consent: '请勾选此项以继续。',
  date: '请输入有效的日期，例如 2024-05-31。',
  dateTime: '请输入有效的日期和时间。',
  yearMonth: '请输入年份和月份，例如 2024-05。',
  monthDay: '请输入月份和日期，例如 05-31。',
  timeSpan: '请输入时长，例如 PT1H30M。',
  skippedTime: '由于时钟调整，该时间不存在。请输入其他时间。',
  link: '请输入链接，例如 https://example.com。',
  file: '请选择文件。',
  list: '请输入列表。',
  minimum: '请输入不小于#的数。',
  maximum: '请输入不大于#的数。',
  exclusiveMinimum: '请输入大于#的数。',
  exclusiveMaximum: '请输入小于#的数。',
  multipleOf: '请输入#的倍数。',
  minLength: '请至少输入#个字符。',
  maxLength: '最多可输入#个字符。',
  pattern: '请按要求的格式输入。',
  minItems: '请至少选择#项。',
  maxItems: '最多可选择#项。',
  uniqueItems: '每一项只能选择一次。',
  maxSize: '请选择不超过#的文件。',
  mediaType: '请选择#类型的文件。',
  email: '请输入有效的电子邮件地址。',
  hostname: '请输入有效的主机名。',
  ipv4: '请输入有效的IP地址。',
  cidrv4: '请输入IP地址、斜杠和前缀长度。',
  regex: '请输入有效的正则表达式。',
  time: '请输入有效的时间。',
  e164: '请输入以 + 和国家/地区代码开头且不含空格的电话号码。',
  titleSeparator: '：',
});

export default zh;
