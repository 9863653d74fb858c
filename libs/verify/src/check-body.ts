import {
  coversType,
  essenceOf,
  findBody,
  isJsonType,
  isTextualType,
  mediaTypeOf,
  type DeclaredBody,
  type DeclaredResponse,
} from '@tenon/core';
import {
  alternativesOf,
  ContractNoBody,
  expectationOf,
  isSchema,
  planDateRevival,
  planTextCoercion,
  propertiesOf,
  readShape,
  type RuntimeSchema,
  type Shape,
} from '@tenon/schema';
import { binaryFormOf, charsetOf, decodeDocument, toBinary } from '@tenon/server';
import { describeIssue, issuesOf } from '@tenon/testing';
import { BoundedBody, firstEvents, readBytes } from './read-reply';
import type { ReplyRecorder } from './report';

/** How long to listen to a body that may never end. */
const STREAM_WAIT_MS = 2000;

/** Whether a path leads into what a transform has made. */
function isTransformed(shape: Shape, [key, ...rest]: (string | number)[]): boolean {
  return alternativesOf(shape).some((option) => {
    if (option.kind === 'opaque') return !!option.input;
    if (key === undefined) return false;
    const member = option.kind === 'array' ? option.items : propertiesOf(option)[key];
    return !!member?.kind && isTransformed(member, rest);
  });
}

async function checkValue(
  schema: RuntimeSchema,
  value: unknown,
  part: string,
  recorder: ReplyRecorder,
): Promise<void> {
  const revive = planDateRevival(readShape(schema, 'input'));
  const all = await issuesOf(schema, revive ? revive(value) : value);
  // A server may send a transform's output, which the schema itself need not take.
  const issues = all.filter(({ path }) => !isTransformed(readShape(schema, 'output')!, path));
  if (issues.length < all.length)
    recorder.skip('fields that a transform changes could not be checked');
  if (issues.length)
    recorder.find('invalid-reply', `${part} breaks its schema`, issues.map(describeIssue));
}

async function checkEvents(
  declared: DeclaredBody,
  body: BoundedBody,
  recorder: ReplyRecorder,
): Promise<void> {
  let events: unknown[];
  try {
    events = await firstEvents(declared.read!(body.stream) as AsyncIterable<unknown>);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return recorder.find('invalid-reply', 'an event is not JSON');
  }
  if (!events.length) recorder.skip('no event arrived to be checked');
  for (const event of events)
    await checkValue(declared.event as RuntimeSchema, event, 'an event', recorder);
}

function parseJson(bytes: Uint8Array, contentType: string): { value: unknown } | undefined {
  try {
    return { value: JSON.parse(decodeDocument(bytes, charsetOf(contentType))) };
  } catch {
    return undefined;
  }
}

async function checkBytes(
  declared: DeclaredBody,
  bytes: Uint8Array,
  type: string,
  recorder: ReplyRecorder,
): Promise<void> {
  const schema = declared.body as RuntimeSchema;
  const shape = readShape(schema, 'input')!;
  const essence = essenceOf(type);
  const check = (value: unknown): Promise<void> => checkValue(schema, value, 'the body', recorder);
  const isText = isTextualType(type);
  const expected = expectationOf(shape);
  const form = isText ? expected.binary : binaryFormOf(expected, schema);

  if (!bytes.length && (!declared.contentType || isJsonType(essence))) return check(undefined);
  if (form && (!isJsonType(essence) || shape.kind === 'binary'))
    return check(toBinary(bytes, form, type));
  if (isJsonType(essence)) {
    const parsed = parseJson(bytes, type);
    return parsed ? check(parsed.value) : recorder.find('invalid-reply', 'the body is not JSON');
  }
  const isStructured = alternativesOf(shape).every(({ kind }) =>
    /object|array|tuple|intersection/.test(kind),
  );
  if (isStructured && declared.contentType)
    return recorder.skip(`${essenceOf(declared.contentType)} bodies are not parsed`);
  if (isStructured)
    return recorder.find('wrong-media-type', 'the body is not sent as JSON', [
      `Content-Type: ${type}`,
    ]);
  const text = new TextDecoder().decode(bytes);
  const coerce = declared.contentType ? planTextCoercion(shape) : undefined;
  return check(coerce ? coerce(text) : text);
}

/** Holds a reply's body to what its status declares. It reads only what it can check. */
export async function checkBody(
  expected: DeclaredResponse,
  response: Response,
  timeoutMs: number,
  recorder: ReplyRecorder,
): Promise<void> {
  const type = response.headers.get('content-type') ?? '';
  const essence = essenceOf(type);
  const covering = findBody(expected, essence);
  const isCovered = coversType(mediaTypeOf(covering), essence);
  // A bare schema is held to what a client would decode, whatever the media type.
  const declared = isCovered ? covering : expected.bodies.find((one) => !one.contentType);
  if (!declared) {
    const types = expected.bodies.map(mediaTypeOf).join(' or ');
    return recorder.find('wrong-media-type', `the body is not ${types}`, [`Content-Type: ${type}`]);
  }
  const slot = declared.event ?? declared.body;
  if (slot === ContractNoBody || slot == null) return;
  if (!isSchema(slot)) return recorder.skip('a body declared with c.type() cannot be checked');

  const isJson = isJsonType(essence);
  const body = new BoundedBody(response, isJson ? timeoutMs : Math.min(timeoutMs, STREAM_WAIT_MS));
  if (declared.read) return checkEvents(declared, body, recorder);
  const bytes = await readBytes(body);
  if (!body.cut) return checkBytes(declared, bytes, type, recorder);
  if (body.cut === 'time' && (isJson || !declared.contentType))
    recorder.find('no-reply', 'the body did not end in time');
  else
    recorder.skip(`a body that was too ${body.cut === 'size' ? 'large' : 'slow'} was not checked`);
}
