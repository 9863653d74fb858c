import type { RequestPart } from '@tenon/core';
import { Refusal } from '../refusal';

export const brokenPercentEncoding = (part: RequestPart): Refusal =>
  new Refusal(400, part, `The request ${part} has broken percent-encoding`);

/** Decodes percent-encoded UTF-8, once. */
export function decodePercent(text: string, part: RequestPart): string {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    throw brokenPercentEncoding(part);
  }
}
