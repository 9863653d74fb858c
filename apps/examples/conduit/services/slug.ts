import { randomBytes } from 'node:crypto';

/** The title's words and a random ending, so that equal titles differ and no slug is `feed`. */
export function newSlug(title: string): string {
  const words = title
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase()
    .slice(0, 80)
    .match(/[a-z\d]+/g);
  return [...(words ?? []), randomBytes(6).toString('hex')].join('-');
}
