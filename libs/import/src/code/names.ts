import { claimName } from '@tenon/open-api';

/** Letters that every compiler takes in a name: Latin, Greek, Cyrillic, kana, Han and Hangul. */
const WORD = /[A-Za-z\dÀ-ÖØ-öø-žΑ-ΡΣ-ώЁА-яёぁ-ゖァ-ヺー一-龥가-힣]+/g;

/** Names that the output uses, or that whoever imports it would not want hidden. */
const GLOBALS = new Set(
  `Array ArrayBuffer BigInt Blob Boolean Buffer Date Error File FormData Function Headers Infinity
   JSON Map Math NaN Number Object Omit Partial Pick Promise Proxy Readonly Record Reflect RegExp
   Request Required Response Set String Symbol URL`.split(/\s+/),
);

/** On a client, `then` would make a router pass for a promise. */
const isSpecialKey = (key: string): boolean => key === 'then' || key in Object.prototype;

const pascalCase = (text: string): string =>
  (text.match(WORD) ?? []).map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');

function camelCase(text: string): string {
  // An initialism is lowered as one: `APIKeys` is `apiKeys`, and `APIs` is `apis`.
  return pascalCase(text).replace(/^[A-Z]+(?![a-rt-z]|s[a-z])|^./, (start) => start.toLowerCase());
}

/** The name of a schema. It never starts in lower case, so it is no keyword, import or router. */
export function claimSchemaName(wanted: string, taken: Set<string>): string {
  const name = pascalCase(wanted).replace(/^(?=\d|$)/, 'Schema');
  return claimName(GLOBALS.has(name) ? `${name}Schema` : name, taken);
}

/** The key of a route or a router. `noun` completes a name that cannot stand alone. */
export function claimKey(wanted: string, noun: string, taken: Set<string>): string {
  const key = camelCase(wanted).replace(/^(?=\d|$)/, noun);
  return claimName(isSpecialKey(key) ? key + pascalCase(noun) : key, taken);
}

/** The name of a path parameter, which is made of ASCII letters, digits and `_`. */
export function claimParameterName(wanted: string, taken: Set<string>): string {
  const name = /^\w+$/.test(wanted) ? wanted : camelCase(wanted).replace(/\W/g, '');
  return claimName(name && name !== '__proto__' ? name : 'param', taken);
}
