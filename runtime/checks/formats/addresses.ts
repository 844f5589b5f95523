// No pattern here repeats a group over input of unbounded length, so each check takes linear time and constant stack.
// Where the general check is slow, a fast path comes first, which accepts a subset of the format.

const MAX_HOST_LENGTH = 253;

/** RFC 1123: labels of letters, digits and inner hyphens. Punycode labels are not decoded. */
export function isHostname(text: string): boolean {
  if (text.length < 64 && /^[a-z\d]+(?:[.-][a-z\d]+)*$/.test(text)) return true;
  return text.length <= MAX_HOST_LENGTH && /^(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.(?!$)|$))+$/i.test(text);
}

/** Four decimal octets. A leading zero is rejected, because some parsers read it as octal. */
export function isIpv4(text: string): boolean {
  return /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/.test(text);
}

/** RFC 4291, with no zone: eight groups, or fewer around one `::`. The last two may be written as IPv4. */
export function isIpv6(text: string): boolean {
  return (
    text.length < 46 &&
    /^(?:(?:[\da-f]{1,4}:){7}[\da-f]{1,4}|(?!(?:\W*\w+\b){8})(?:[\da-f]{1,4}(?::[\da-f]{1,4})*)?::(?:[\da-f]{1,4}(?::[\da-f]{1,4})*)?)$/i.test(
      text.includes('.') ? text.replace(/[^:]+$/, (last) => (isIpv4(last) ? '0:0' : last)) : text,
    )
  );
}

/** RFC 4632: an IPv4 address and a prefix length. Bits after the prefix may be set, as in an interface's address. */
export function isCidrV4(text: string): boolean {
  return /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\/(?:3[0-2]|[12]?\d)$/.test(
    text,
  );
}

/** RFC 4291, section 2.3: an IPv6 address and a prefix length. Bits after the prefix may be set. */
export function isCidrV6(text: string): boolean {
  return /\/(?:12[0-8]|1[01]\d|[1-9]?\d)$/.test(text) && isIpv6(text.slice(0, text.lastIndexOf('/')));
}

/** A mailbox as defined by RFC 5321, including its length limits. */
export function isEmail(text: string): boolean {
  // Only a long address can exceed the limit of the local part or of a label. Counted repetition in the main pattern
  // would be much slower.
  if (text.length > 64 && (text.length > 254 || /^.{65,}@|[.@][^.@]{64}[^@]*$/.test(text))) return false;
  // One pattern for the local part and the domain is several times as fast as splitting the address.
  const mailboxPattern =
    /^(?:[\w!#-'*+/=?^`{-~-]+(?:\.[\w!#-'*+/=?^`{-~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")@(?:[a-z\d]+(?:(?:\.|-+)[a-z\d]+)*|\[[^@[]+\])$/i;
  if (!mailboxPattern.test(text)) return false;
  if (text[text.length - 1] !== ']') return true;
  const address = text.slice(text.lastIndexOf('[') + 1, -1);
  return /^IPv6:/i.test(address) ? isIpv6(address.slice(5)) : isIpv4(address);
}

/** An email address whose domain has at least two labels, unlike `root@localhost`. */
export function isPublicEmail(text: string): boolean {
  if (text.length < 65 && /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z\d]+-)*[a-z\d]+\.[a-z\d]+(?:[.-][a-z\d]+)*$/.test(text))
    return true;
  return isEmail(text) && /@[^@[]*\.[^@]*$/.test(text);
}

/** An `http` or `https` URL as defined by the URL Standard, which accepts more than RFC 3986. */
export function isHttpUrl(text: string): boolean {
  // `URL` rejects no path, query or fragment. This host has no `xn--` label, and no label that is a number.
  const fastPathPattern = /^https?:\/\/[a-z][a-z\d]*(?:\.[a-z][a-z\d]*|-[a-z\d]+)*(?::\d{1,4})?(?:[/?#]|$)/;
  if (text.length < 2048 && fastPathPattern.test(text)) return true;
  return /^\s*https?:/i.test(text) && parseUrl(text) !== undefined;
}

/** Returns `new URL(text)`, or `undefined` if `text` is not a URL or has an internationalized host that is too long. */
export function parseUrl(text: string): URL | undefined {
  try {
    return text.length > MAX_HOST_LENGTH && hasLongInternationalizedHost(text) ? undefined : new URL(text);
  } catch {
    return undefined;
  }
}

/** Converting a host to or from Punycode takes quadratic time, so one that is longer than DNS allows is not converted. */
function hasLongInternationalizedHost(text: string): boolean {
  // As in the URL Standard, tabs and newlines are ignored, and only these schemes have a domain as their host.
  const pattern = /^[\0- ]*(?:(?:https?|wss?|ftp):[/\\]*|file:[/\\]{2})([^/\\?#]*)/i;
  const authority = pattern.exec(text.replace(/[\t\n\r]/g, ''))?.[1] ?? '';
  const host = authority.slice(authority.lastIndexOf('@') + 1);
  return host.replace(/%../g, '%').length > MAX_HOST_LENGTH && /[^\0-~]|%|xn--/i.test(host);
}

/** RFC 3986: a URI with a scheme, not a relative reference. */
export function isUri(text: string): boolean {
  // Fast path for a URI with a plain host and no percent-encoding.
  if (/^[a-z]+:\/\/[\w.-]*(?::\d+)?(?:[/?][\w.~&+,;=:@/?-]*)?(?:#[\w.~/-]*)?$/.test(text)) return true;
  if (/[^\w.~!$&'()*+,;=:@/?#[\]%-]|%(?![\da-f]{2})/i.test(text)) return false;
  const [start, authority] = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*))?/i.exec(text) ?? [];
  if (start === undefined) return false;
  const rest = text.slice(start.length);
  if (/[[\]]/.test(rest) || rest.indexOf('#') !== rest.lastIndexOf('#')) return false;
  if (authority === undefined) return true;
  const atIndex = authority.indexOf('@');
  const [host, literal] = /^(?:\[([^\]]*)\]|[^:@[\]]*)(?::\d*)?$/.exec(authority.slice(atIndex + 1)) ?? [];
  if (host === undefined || /[[\]]/.test(authority.slice(0, atIndex + 1))) return false;
  return literal === undefined || isIpv6(literal) || /^v[\da-f]+\.[^@%[]+$/i.test(literal);
}

/** RFC 3986: a URI or a relative reference. */
export function isUriReference(text: string): boolean {
  // Fast path for an absolute path with no percent-encoding.
  if (/^\/(?!\/)[\w.~&+,;=:@/?-]*(?:#[\w.~/-]*)?$/.test(text)) return true;
  // A relative reference has the syntax of a URI after its scheme, except that its first segment has no colon.
  return isUri(/^[^/?#:]*:/.test(text) ? text : `a:${text}`);
}
