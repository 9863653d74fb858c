import { coversType, isJsonType, type ReplyHeaders } from '@tenon/core';

/** Whether a body of this type is JSON or text, which is read for every route. Others need a schema. */
export const isContent = (contentType: string | null | undefined): boolean =>
  isJsonType(contentType) || coversType('text/*', contentType);

/** Fetch headers by name. */
export function toRecord(headers: Headers): Record<string, string> {
  const record: Record<string, string> = {};
  for (const [name, value] of headers) record[name] = value;
  return record;
}

/** The same, with the cookies as a list. */
export function toReplyHeaders(headers: Headers): ReplyHeaders {
  const record: ReplyHeaders = toRecord(headers);
  if ('set-cookie' in record) record['set-cookie'] = headers.getSetCookie();
  return record;
}
