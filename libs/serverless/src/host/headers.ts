import { coversType, isJsonType, type ReplyHeaders } from '@tenon/core';

/** Whether a body of this type is JSON or text, which is read for every route. Others need a schema. */
export const isContent = (contentType: string | null | undefined): boolean =>
  isJsonType(contentType) || coversType('text/*', contentType);

/** Fetch headers by name, with the cookies as a list. */
export function toReplyHeaders(headers: Headers): ReplyHeaders {
  const record: ReplyHeaders = Object.fromEntries(headers);
  if ('set-cookie' in record) record['set-cookie'] = headers.getSetCookie();
  return record;
}
