// Text from a document enters the output through this file and names.ts, and in no other way.
import { block, call, list, type Code, type Item } from './code';

/** Control and format characters, line separators and lone surrogates. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

const escapeUnseen = (character: string): string =>
  SHORT_ESCAPES[character] ??
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function quote(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`);
  return mark + escaped.replace(UNSEEN, escapeUnseen) + mark;
}

export function keyOf(name: string): string {
  // Even in quotes, this key would set the object's prototype.
  if (name === '__proto__') return "['__proto__']";
  return /^([a-z_$][\w$]*|[1-9]\d\d)$/i.test(name) ? name : quote(name);
}

/** A member of an object. One with no code is left out. */
export type Member = [key: string, code: Code | undefined, comment?: string | undefined];

export function object(members: Member[], { tall = false } = {}): Code {
  const items = members.flatMap(([key, code, comment]): Item[] =>
    code === undefined ? [] : [{ code: [`${keyOf(key)}: `, code], comment }],
  );
  return block('{ ', items, ' }', { tall });
}

/** A value of JSON or YAML. */
export function literal(value: unknown): Code {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value !== 'object' || !value) return 'null';
  if (Array.isArray(value)) return list(value.map(literal));
  return object(Object.entries(value).map(([key, member]) => [key, optionalLiteral(member)]));
}

export const optionalLiteral = (value: unknown): Code | undefined =>
  value === undefined ? undefined : literal(value);

/** A comment of one line, which the text can neither close nor turn into a directive. */
export function comment(text: string): string {
  const line = text.replace(UNSEEN, ' ').replace(/\s+/g, ' ').trim();
  return `/** ${line.replaceAll('*/', '*\\/').replace(/[@#](?=[a-z_])/gi, '$&\\')} */`;
}

function suitsLiteral(source: string): boolean {
  // TypeScript checks a literal by stricter rules than the engine's, and by the compiler's target.
  if (!/^[ -~]+$/.test(source) || /\(\?[^:=!]/.test(source)) return false;
  try {
    return !!new RegExp(source, 'u');
  } catch {
    return false;
  }
}

/** An expression's `source` has its slashes and line breaks escaped already. */
export const regExp = ({ source, flags }: RegExp): Code =>
  suitsLiteral(source)
    ? `/${source}/${flags}`
    : call('new RegExp', quote(source), ...(flags ? [quote(flags)] : []));
