import type { RequestPart } from '@tenon/core';
import { isPlainObject, readJson } from '@tenon/schema';
import { Refusal } from '../refusal';

export const tooDeep = (part: RequestPart, depth: number): Refusal =>
  new Refusal(400, part, `The request ${part} is nested more than ${depth} levels deep`);

/** The keys by which a careless merge of the value would reach a prototype. */
export const leadsToPrototype = (key: string, outerKey?: string): boolean =>
  key === '__proto__' || (key === 'prototype' && outerKey === 'constructor');

export function parseJsonBody(text: string, depth: number): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // The engine's own message quotes the body.
    const position = / JSON at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(String(error));
    const where = position ? ` (at position ${position[1]})` : '';
    throw new Refusal(400, 'body', `The request body is not valid JSON${where}`);
  }
  return needsGuard(text, depth) ? guardValue(value, depth, 'body') : value;
}

const JSON_START = /^\s*(?:["[{\d-]|true|false|null)/;

/** The value that the text spells in JSON, or else the text itself. */
export function parseJsonOrText(text: string, depth: number, part: RequestPart): unknown {
  if (!JSON_START.test(text)) return text;
  const value = readJson(text);
  if (value === undefined) return text;
  return needsGuard(text, depth) ? guardValue(value, depth, part) : value;
}

/** Searching the text costs less than walking the value, and clears nearly every body. */
function needsGuard(text: string, depth: number): boolean {
  if (text.includes('proto') || text.includes('\\u00')) return true;
  return text.length > 2 * depth && count(text, '{', depth) + count(text, '[', depth) > depth;
}

function count(text: string, character: string, enough: number): number {
  let found = 0;
  for (let at = 0; found <= enough && (at = text.indexOf(character, at) + 1);) found++;
  return found;
}

/** Refuses a value that is too deep, and removes from it the keys that lead to a prototype. */
export function guardValue<T>(
  value: T,
  depth: number,
  part: RequestPart,
  ownLevel = 1,
  seen?: Set<object>,
): T {
  const pending: [container: object, level: number, key?: string][] = [];
  if (isContainer(value)) pending.push([value, ownLevel]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [container, level, outerKey] = next;
    if (seen?.has(container)) continue;
    seen?.add(container);
    if (level > depth) throw tooDeep(part, depth);
    if (Array.isArray(container)) {
      for (const item of container) if (isContainer(item)) pending.push([item, level + 1]);
      continue;
    }
    for (const key of Object.keys(container)) {
      const member = (container as Record<string, unknown>)[key];
      if (leadsToPrototype(key, outerKey)) Reflect.deleteProperty(container, key);
      else if (isContainer(member)) pending.push([member, level + 1, key]);
    }
  }
  return value;
}

/**
 * The same for a form's fields, where the form itself is not a level. Another parser's may refer back
 * to the form, as those of @fastify/multipart do.
 */
export const guardFields = <T>(fields: T, depth: number, part: RequestPart): T =>
  guardValue(fields, depth, part, 0, new Set());

export const isContainer = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && (Array.isArray(value) || isPlainObject(value));
