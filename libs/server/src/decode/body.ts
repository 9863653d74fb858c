import { essenceOf, requestMediaTypes, type AppRoute, type AppRouteMutation } from '@tenon/core';
import { isPlainObject, planDateRevival, planTextCoercion, readShape } from '@tenon/schema';
import type { ResolvedLimits } from '../limits';
import { Refusal } from '../refusal';
import { planAbsentBody } from './absent-body';
import { binaryFormOf, toBinary } from './binary';
import { planBodyKind, structuredKind, type BodyKind } from './body-kind';
import { charsetOf, decodeDocument, jsonCharset, unescapeFor } from './charset';
import { planFields } from './field-plan';
import { guardFields, guardValue, parseJsonBody } from './json';
import { unquoteFields } from './json-form';
import { parseMultipart } from './multipart';
import { adoptFields, hasBareItems, parseUrlEncoded } from './url-encoded';

export type { BodyKind };

export interface BodyPlan {
  /** How a body of this type is read, if the route takes it. */
  findKind(contentType: string | undefined): BodyKind | undefined;
  /** The same, but it throws a 415 for a type that the route does not take. */
  kindOf(contentType: string | undefined): BodyKind;
  decode(bytes: Uint8Array, kind: BodyKind, contentType: string | undefined): unknown;
  /** The result of `decode`, from what an earlier parser left. */
  adopt(value: unknown, contentType: string | undefined): unknown;
  /** Turns a decoded or adopted body into what the schema should see. */
  coerce(value: unknown, contentType: string | undefined): unknown;
  /** The value to validate when there is no body. It needs no coercion. */
  whenAbsent(placeholder: unknown): unknown;
}

export function planBody(
  route: AppRoute,
  { jsonForm, limits }: { jsonForm?: boolean; limits: ResolvedLimits },
): BodyPlan {
  const schema = (route as AppRouteMutation).body;
  const shape = readShape(schema, 'input');
  /** Worked out for the first body that is bytes. */
  let binary: { form: ReturnType<typeof binaryFormOf> } | undefined;
  const form = planFields(shape, { part: 'body', limits, commas: route.arrayFormat === 'comma' });
  const multipart = { ...form, commas: false };
  const { expected } = form;
  const findKind = planBodyKind(route, expected);
  const coercions = {
    json: planDateRevival(shape),
    form: planTextCoercion(shape, { bareItems: hasBareItems(route.arrayFormat) }),
    multipart: planTextCoercion(shape, { bareItems: true, jsonText: true }),
    text: planTextCoercion(shape),
    bytes: undefined,
  };

  /** An earlier parser may have read a type that the route would refuse. */
  const adoptedKind = (contentType: string | undefined): BodyKind =>
    findKind(contentType) ?? structuredKind(essenceOf(contentType)) ?? 'json';

  const unquote = (fields: Record<string, unknown>): unknown =>
    jsonForm ? unquoteFields(fields, multipart) : fields;

  function decode(bytes: Uint8Array, kind: BodyKind, contentType: string | undefined): unknown {
    if (kind === 'bytes') {
      binary ??= { form: binaryFormOf(expected, schema) };
      return toBinary(bytes, binary.form, contentType);
    }
    if (kind === 'multipart')
      return unquote(parseMultipart(bytes, contentType, multipart, jsonForm));
    const charset = charsetOf(contentType);
    if (kind === 'json') {
      return parseJsonBody(decodeDocument(bytes, jsonCharset(bytes, charset)), limits.depth);
    }
    const text = decodeDocument(bytes, charset);
    return kind === 'form' ? parseUrlEncoded(text, form, unescapeFor(charset)) : text;
  }

  function adoptBytes(bytes: Uint8Array, contentType: string | undefined): unknown {
    const kind = findKind(contentType);
    if (expected?.binary && kind !== 'text') return toBinary(bytes, expected.binary, contentType);
    // Whoever set up a raw parser wants its bytes, unless the schema asks for something else.
    if (!kind || !expected || expected.unknown) return bytes;
    try {
      return decode(bytes, kind, contentType);
    } catch (error) {
      if (error instanceof Refusal && error.status === 415) return bytes;
      throw error;
    }
  }

  return {
    findKind,
    kindOf(contentType) {
      const kind = findKind(contentType);
      if (kind) return kind;
      const types = requestMediaTypes(route).join(' or ');
      throw new Refusal(415, 'body', `The Content-Type of the request must be ${types}`);
    },
    decode,
    adopt(value, contentType) {
      if (value instanceof Uint8Array) return adoptBytes(value, contentType);
      if (value instanceof ArrayBuffer) return adoptBytes(new Uint8Array(value), contentType);
      const kind = adoptedKind(contentType);
      if (typeof value === 'string' && kind === 'bytes' && expected?.binary && !expected.text) {
        return toBinary(new TextEncoder().encode(value), expected.binary, contentType);
      }
      if (kind === 'form' && isPlainObject(value)) return adoptFields(value, form);
      if (kind === 'multipart' && isPlainObject(value))
        return unquote(adoptFields(value, multipart));
      return guardValue(value, limits.depth, 'body');
    },
    coerce(value, contentType) {
      const kind = adoptedKind(contentType);
      const coercion = coercions[kind];
      if (!coercion) return value;
      // JSON text in a multipart field is only parsed now. The form itself is not a level.
      if (kind === 'multipart') return guardFields(coercion(value), limits.depth, 'body');
      return coercion(value);
    },
    whenAbsent: planAbsentBody(route, expected),
  };
}
