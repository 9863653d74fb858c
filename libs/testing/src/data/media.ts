import { BYTES_TYPE, coversType, essenceOf, isTypeRange } from '@tenon/core';
import type { ShapeOf } from '@tenon/schema';
import { toBinary } from '@tenon/server';
import type { Random } from './random';
import { ruleFor, type FieldContext } from './field-context';
import { phrase, sentence } from './vocabulary';

/** One grey pixel, so that a page can show what it is sent. */
const IMAGES: Record<string, string> = {
  'image/png':
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGM4AwAAzgDN1GaQsAAAAABJRU5ErkJggg==',
  'image/gif': 'R0lGODlhAQABAIAAAMzMzAAAACwAAAAAAQABAAACAkQBADs=',
};

const TEXTS: [RegExp, (random: Random) => string][] = [
  [/html/, (random) => `<!doctype html><title>Example</title><p>${sentence(random)}</p>`],
  [/svg/, () => '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'],
  [/xml$/, (random) => `<example>${phrase(random)}</example>`],
  [/csv$/, (random) => `id,name\r\n1,${phrase(random)}\r\n2,${phrase(random)}\r\n`],
  [/yaml$/, (random) => `name: ${phrase(random)}\n`],
  [/(ndjson|jsonl)$/, (random) => `{"name":"${phrase(random)}"}\n`],
  [/event-stream$/, (random) => `data: {"name":"${phrase(random)}"}\n\n`],
];

/** A short document in a textual media type. */
export const sampleText = (mediaType: string, random: Random): string =>
  (ruleFor(TEXTS, essenceOf(mediaType)) ?? sentence)(random);

/** A media type that a range such as `image/*` covers. */
export function concreteType(type: string): string {
  if (!isTypeRange(type)) return type;
  const known = [BYTES_TYPE, 'image/png', 'text/plain', 'audio/wav', 'video/mp4'];
  return known.find((one) => coversType(type, one)) ?? BYTES_TYPE;
}

/** A small file, in the class and of the size that a shape asks for. */
export function makeBinary(
  shape: ShapeOf<'binary'>,
  { random, mediaType, name }: FieldContext,
): unknown {
  const byName = /avatar|image|photo|picture|logo/.test(name) ? 'image/png' : 'text/plain';
  const type = concreteType(shape.mediaTypes?.[0] ?? mediaType ?? byName);
  const image = IMAGES[essenceOf(type)];
  const content = image ? atob(image) : sampleText(type, random);
  const sized = content.padEnd(shape.minBytes ?? 0).slice(0, shape.maxBytes);
  const bytes = Uint8Array.from(sized, (char) => char.charCodeAt(0));
  const extension = /\/(png|gif|jpeg|pdf|csv|json|zip)\b/.exec(type)?.[1] ?? 'txt';
  return toBinary(bytes, shape.as, type, `example.${extension}`);
}
