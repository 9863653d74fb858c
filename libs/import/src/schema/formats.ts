interface Format {
  /** The Zod schema that checks it. */
  schema: string;
  /** Enough of that check to tell a wrong example or default. */
  outline: RegExp;
}

/** The formats of strings that Zod checks. Others are only documented. */
export const STRING_FORMATS = new Map<string | undefined, Format>([
  [
    'date-time',
    {
      schema: 'z.iso.datetime({ offset: true })',
      outline: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/,
    },
  ],
  ['date', { schema: 'z.iso.date()', outline: /^\d{4}-\d\d-\d\d$/ }],
  ['duration', { schema: 'z.iso.duration()', outline: /^P[\dT]/ }],
  ['email', { schema: 'z.email()', outline: /^[^\s@]+@[^\s@.]+\.[^\s@]+$/ }],
  // `z.uuid()` also checks the version and variant, which the format does not.
  ['uuid', { schema: 'z.guid()', outline: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i }],
  ['uri', { schema: 'z.url()', outline: /^[a-z][a-z\d+.-]*:/i }],
  ['ipv4', { schema: 'z.ipv4()', outline: /^\d+(\.\d+){3}$/ }],
  ['ipv6', { schema: 'z.ipv6()', outline: /^[\da-f]*:[\da-f:.]+$/i }],
  ['byte', { schema: 'z.base64()', outline: /^[a-z\d+/]*={0,2}$/i }],
]);
