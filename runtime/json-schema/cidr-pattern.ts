const IPV4_PATTERN =
  '(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])';

/** The rule `IPv6address` of RFC 3986, in which `h` is a group. It has no lookaround, which many validators lack. */
const IPV6_PATTERN =
  '(?:(?:h:){6}|::(?:h:){5}|(?:h)?::(?:h:){4}|(?:(?:h:)?h)?::(?:h:){3}|(?:(?:h:){0,2}h)?::(?:h:){2}|' +
  `(?:(?:h:){0,3}h)?::h:|(?:(?:h:){0,4}h)?::)(?:h:h|${IPV4_PATTERN})|(?:(?:h:){0,5}h)?::h|(?:(?:h:){0,6}h)?::`;

/** Returns the pattern that matches exactly the strings in `format`. */
export function createCidrPattern(format: 'cidrv4' | 'cidrv6'): string {
  return format === 'cidrv4'
    ? `^${IPV4_PATTERN}/(?:3[0-2]|[12]?[0-9])$`
    : `^(?:${IPV6_PATTERN})/(?:12[0-8]|1[01][0-9]|[1-9]?[0-9])$`.replaceAll('h', '[0-9A-Fa-f]{1,4}');
}
