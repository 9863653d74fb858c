import {
  requestMediaTypes,
  structuredKind,
  type AppRoute,
  type AppRouteMutation,
} from '@tenon/core';
import { isPlainObject, planDateRevival, planTextCoercion, readShape } from '@tenon/schema';
import type { ResolvedLimits } from '../limits';
import { Refusal } from '../refusal';
import { planAbsentBody } from './absent-body';
import { binaryFormOf, toBinary } from './binary';
import { planBodyKind, type BodyKind } from './body-kind';
import { charsetOf, decodeDocument, jsonCharset, unescapeFor } from './charset';
import { planFields } from './field-plan';
import { guardFields, guardValue, parseJsonBody } from './json';
import { unquoteFields } from './json-form';
import { parseMultipart } from './multipart';
import { planJsonLimit } from './multipart-json';
import { fillingNothingIn, refuseJsonAsForm } from './stray-form';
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
  whenAbsent(placeholder: unknown, contentType?: string): unknown;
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
    findKind(contentType) ?? structuredKind(contentType) ?? 'json';

  const checkJsonSize = planJsonLimit(schema, limits.bodyBytes, jsonForm);

  function finishMultipart(fields: Record<string, unknown>): unknown {
    checkJsonSize(fields);
    return jsonForm ? unquoteFields(fields, multipart) : fields;
  }

  function finishForm(fields: Record<string, unknown>, contentType: string | undefined): unknown {
    refuseJsonAsForm(fields, expected, findKind(contentType) !== undefined);
    return fields;
  }

  function decode(bytes: Uint8Array, kind: BodyKind, contentType: string | undefined): unknown {
    if (kind === 'bytes') {
      binary ??= { form: binaryFormOf(expected, schema) };
      return toBinary(bytes, binary.form, contentType);
    }
    if (kind === 'multipart') return finishMultipart(parseMultipart(bytes, contentType, multipart));
    const charset = charsetOf(contentType);
    if (kind === 'json') {
      return parseJsonBody(decodeDocument(bytes, jsonCharset(bytes, charset)), limits.depth);
    }
    const text = decodeDocument(bytes, charset);
    if (kind === 'text') return text;
    return finishForm(parseUrlEncoded(text, form, unescapeFor(charset)), contentType);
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
      if (kind === 'form' && isPlainObject(value))
        return finishForm(adoptFields(value, form), contentType);
      if (kind === 'multipart' && isPlainObject(value))
        return finishMultipart(adoptFields(value, multipart));
      return guardValue(value, limits.depth, 'body');
    },
    coerce(value, contentType) {
      const kind = adoptedKind(contentType);
      const coercion = coercions[kind];
      if (!coercion) return value;
      const isStrayForm = kind !== 'json' && !findKind(contentType);
      const coerced = (isStrayForm ? fillingNothingIn(coercion) : coercion)(value);
      // JSON text in a multipart field is only parsed now. The form itself is not a level.
      return kind === 'multipart' ? guardFields(coerced, limits.depth, 'body') : coerced;
    },
    whenAbsent: planAbsentBody(route, expected),
  };
}
