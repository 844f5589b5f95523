// JSON Pointers and URI templates. No pattern repeats a group, so each check takes linear time and constant stack.

/** RFC 6901, in its string representation. */
export function isJsonPointer(text: string): boolean {
  return text === '' || (text[0] === '/' && !/~(?![01])/.test(text));
}

/** Matches a character that is not in RFC 6570's `literals` (with erratum 6937) or a brace, or an incomplete `%` triplet. */
const INVALID_TEMPLATE_CHARACTER =
  /[\0- "<>\\^`|\x7f-\x9f\p{Surrogate}\p{Noncharacter_Code_Point}\ufff0-\ufffd\u{e0000}-\u{e0fff}]|%(?![\da-fA-F]{2})/u;

/** RFC 6570, level 4. The operators that it reserves for future extensions are rejected. */
export function isUriTemplate(text: string): boolean {
  if (INVALID_TEMPLATE_CHARACTER.test(text)) return false;
  const literals = text.replace(/\{[+#./;?&]?([^{}]*)\}/g, (expression, variableList: string) =>
    variableList.split(',').every(isVariableSpecifier) ? '' : expression,
  );
  return !/[{}]/.test(literals);
}

function isVariableSpecifier(text: string): boolean {
  return /^(?!\.)[\w%.]+(?<!\.)(?::[1-9]\d{0,3}|\*)?$/.test(text) && !text.includes('..');
}
