// How entries and messages are written in Redis, and the scripts that keep each operation atomic.

/** Starts every value. It is not in the key, where another release would find nothing and go on. */
const VERSION = 'v1:';

export const writeValue = (value: string): string => VERSION + value;

/** It throws for a value that another release, or another program, has written. */
export function readValue(stored: string): string {
  if (stored.startsWith(VERSION)) return stored.slice(VERSION.length);
  throw new Error(
    `Redis holds an entry in a format that this release does not know (not ${VERSION})`,
  );
}

/** A script always runs on the primary, and past a client's own cache. */
export const GET = `return redis.call('GET', KEYS[1])`;

/** Arguments: the value, its lifetime or '', '1' if the key must be absent, the value it must have or ''. */
export const SET = `
if ARGV[3] == '1' and redis.call('EXISTS', KEYS[1]) == 1 then return 0 end
if ARGV[4] ~= '' and redis.call('GET', KEYS[1]) ~= ARGV[4] then return 0 end
if ARGV[2] == '' then redis.call('SET', KEYS[1], ARGV[1])
else redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end
return 1`;

/** Argument: the value that the key must have, or ''. */
export const DELETE = `
if ARGV[1] ~= '' and redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
return redis.call('DEL', KEYS[1])`;

/** Argument: the lifetime of a new counter. It gives the count and the time left. */
export const INCREMENT = `
local ttl = redis.call('PTTL', KEYS[1])
local count = string.match(ttl ~= 0 and redis.call('GET', KEYS[1]) or '${VERSION}0', '^${VERSION}(%d+)$')
if not count then return redis.error_reply('ERR the entry is not a counter in the format ${VERSION}') end
if ttl <= 0 then ttl = tonumber(ARGV[1]) end
count = count + 1
redis.call('SET', KEYS[1], string.format('${VERSION}%d', count), 'PX', string.format('%d', ttl))
return {count, ttl}`;

/**
 * Arguments: the channel and the message. Cluster clients send a plain PUBLISH to any node, and
 * this to the node of its key, so that messages keep their order and pass through no other node.
 */
export const PUBLISH = `return redis.call('PUBLISH', ARGV[1], ARGV[2])`;

/** Only reaches the node of its key. */
export const NOTHING = 'return 1';
