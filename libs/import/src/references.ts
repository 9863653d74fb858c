import type { ApiDocument, Node } from '@tenon/loader';
import { messageOf } from '@tenon/toolkit';
import type { Warn } from './warnings';

function attempt<T>(read: () => T, { label }: ApiDocument, warn: Warn): T | undefined {
  try {
    return read();
  } catch (error) {
    const cause = messageOf(error).replace(`${label}: `, '');
    warn('a $ref that cannot be followed is left out, or takes any value', cause);
    return undefined;
  }
}

/** What a schema's `$ref` points at, if that can be read. */
export const targetOf = (node: Node, document: ApiDocument, warn: Warn): unknown =>
  attempt(() => document.target(node), document, warn);

/** A parameter, response or the like, through any references. Empty if it cannot be read. */
export const follow = (value: unknown, document: ApiDocument, warn: Warn): Node =>
  attempt(() => document.follow(value), document, warn) ?? {};
