import { makeDate } from './dates';
import type { Random } from './random';
import type { FieldContext } from './field-context';
import { ALPHANUMERIC, DIGITS, HEX, LOWER, noun, phrase, slug } from './vocabulary';

export type TextMaker = (field: FieldContext) => string;

const BASE32 = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

const base64url = (text: string): string =>
  btoa(text).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

const uuid = (random: Random, version: number): string =>
  `xxxxxxxx-xxxx-${version}xxx-${random.pick('89ab')}xxx-xxxxxxxxxxxx`.replace(/x/g, () =>
    random.pick(HEX),
  );

const dateTime: TextMaker = (field) => {
  const text = makeDate(field).toISOString();
  // Validators may ask for a precision, or for no zone.
  const endings = ['.000Z', 'Z', '.000000Z', '', '+00:00'];
  return text.slice(0, 19) + endings[field.level % endings.length];
};

// Every host, address and number here is from a range that is reserved for examples.
const FORMATS: Record<string, TextMaker> = {
  'date-time': dateTime,
  date: (field) => dateTime(field).slice(0, 10),
  time: (field) => dateTime(field).slice(11, 19) + ['', 'Z', '.000'][field.level % 3],
  duration: ({ random }) => `PT${random.integer(1, 59)}M`,
  email: ({ random }) => `user${random.integer(1, 9999)}@example.com`,
  uri: ({ random }) => `https://example.com/${slug(random)}`,
  'uri-reference': ({ random }) => `/${slug(random)}`,
  'uri-template': ({ random }) => `https://example.com/${noun(random)}/{id}`,
  hostname: ({ random }) => `${noun(random)}.example.com`,
  ipv4: ({ random }) => `192.0.2.${random.integer(1, 254)}`,
  ipv6: ({ random }) => `2001:db8::${random.integer(1, 0xffff).toString(16)}`,
  cidrv4: () => '192.0.2.0/24',
  cidrv6: () => '2001:db8::/32',
  mac: ({ random }) => `00:00:5e:00:53:${random.text(HEX, 2)}`,
  e164: ({ random }) => `+120255501${random.text(DIGITS, 2)}`,
  uuid: ({ random, level }) => uuid(random, [4, 7, 6][level % 3]!),
  ulid: ({ random }) => `01${random.text(BASE32, 24)}`,
  cuid: ({ random }) => `c${random.text(LOWER + DIGITS, 24)}`,
  cuid2: ({ random }) => random.pick(LOWER) + random.text(LOWER + DIGITS, 23),
  nanoid: ({ random }) => random.text(ALPHANUMERIC, 21),
  ksuid: ({ random }) => `2${random.text(ALPHANUMERIC, 26)}`,
  xid: ({ random }) => random.text(HEX, 20),
  hex: ({ random }) => random.text(HEX, 16),
  base64: ({ random }) => btoa(phrase(random)),
  base64url: ({ random }) => base64url(phrase(random)),
  jwt: ({ random, level }) =>
    [
      JSON.stringify({ alg: ['HS256', 'RS256', 'ES256'][level % 3], typ: 'JWT' }),
      JSON.stringify({ sub: `user${random.integer(1, 9999)}` }),
      'not a signature',
    ]
      .map(base64url)
      .join('.'),
  emoji: ({ random }) => random.pick(['🌲', '🌊', '🚀', '🎉']),
  'json-pointer': ({ random }) => `/${noun(random)}/0`,
  json: ({ random }) => JSON.stringify({ name: phrase(random) }),
  regex: () => '^[a-z]+$',
  password: () => 'Example-Passw0rd!',
  int64: ({ random }) => `${random.integer(1, 9999)}`,
  decimal: ({ random }) => (random.integer(100, 99_999) / 100).toFixed(2),
  credit_card: () => '4111111111111111',
};

const ALIASES: Record<string, string> = {
  'idn-email': 'email',
  'idn-hostname': 'hostname',
  iri: 'uri',
  url: 'uri',
  'iri-reference': 'uri-reference',
  ip: 'ipv4',
  cidr: 'cidrv4',
  byte: 'base64',
  uuid4: 'uuid',
  json_string: 'json',
  int32: 'int64',
  uint64: 'int64',
};

/** What writes text in a format, by its name in JSON Schema or a validator. */
export function formatMaker(format = ''): TextMaker | undefined {
  const name = Object.hasOwn(ALIASES, format) ? ALIASES[format]! : format;
  return Object.hasOwn(FORMATS, name) ? FORMATS[name] : undefined;
}
