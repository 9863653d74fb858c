import { coversType, FORM_TYPE, narrowestFirst } from '@tenon/core';
import { levelOf } from '../change';
import { ANY } from '../schema/schema';
import type { Content, Media, Operation } from './operation';
import type { RouteComparison } from './route-comparison';

/** The entry that serves a media type: its own, or else the narrowest range that covers it. */
function mediaFor(content: Content, type: string): Media | undefined {
  const ranges = [...content.keys()].filter((range) => coversType(range, type));
  return content.get(type) ?? content.get(ranges.sort(narrowestFirst)[0] ?? '');
}

function compareMedia(
  before: Media,
  after: Media,
  type: string,
  part: string,
  comparison: RouteComparison,
): void {
  for (const [field, encoding] of before.encodings) {
    const now = after.encodings.get(field) ?? 'the default';
    if (now !== encoding) {
      comparison.report(
        'encoding-changed',
        'warning',
        `encoding changed from ${encoding} to ${now}`,
        { in: part, field },
      );
    }
  }
  comparison.compareSchemas(before.schema, after.schema, { in: part }, type === FORM_TYPE);
}

/** Compares two bodies that both have content. */
function compareContent(
  before: Content,
  after: Content,
  part: string,
  comparison: RouteComparison,
): void {
  const { flow, report } = comparison;
  // Where all media types share a schema, its changes are told once.
  const isUniform = [before, after].every(
    (content) =>
      new Set([...content.values()].map(({ schema }) => schema.form.variants)).size === 1,
  );
  for (const type of new Set([...before.keys(), ...after.keys()])) {
    const [old, current] = [mediaFor(before, type), mediaFor(after, type)];
    if (old && current)
      compareMedia(old, current, type, isUniform ? part : `${part} (${type})`, comparison);
    else if (current) {
      // A client that does not ask for a media type may now get this one.
      const level = flow === 'request' ? 'safe' : 'warning';
      report('media-type-added', level, `can now be ${type}`, { in: part });
    } else {
      const isNarrowedRange =
        flow === 'response' && [...after.keys()].some((other) => coversType(type, other));
      report(
        'media-type-removed',
        isNarrowedRange ? 'safe' : 'breaking',
        `can no longer be ${type}`,
        { in: part },
      );
    }
  }
}

/** `mustBeSent` says whether a body that is new is also required. */
export function compareBodies(
  before: Content,
  after: Content,
  part: string,
  mustBeSent: boolean,
  comparison: RouteComparison,
): void {
  const { flow, report } = comparison;
  const isDescribed = [...before.values(), ...after.values()].some(({ schema }) => schema !== ANY);
  const isTypeOnly = comparison.isTypeOnly(part, isDescribed);
  const place = { in: part };
  if (before.size && after.size) {
    const rules = isTypeOnly ? { ...comparison, compareSchemas() {} } : comparison;
    compareContent(before, after, part, rules);
  } else if (isTypeOnly) return;
  else if (before.size) {
    report('body-removed', flow === 'request' ? 'warning' : 'breaking', 'was removed', place);
  } else if (after.size && mustBeSent && flow === 'request') {
    report('required-body-added', 'breaking', 'is new and required', place);
  } else if (after.size) report('body-added', 'safe', 'is new', place);
}

export function compareRequestBodies(
  { body: before }: Operation,
  { body: after }: Operation,
  comparison: RouteComparison,
): void {
  if (before.content.size && after.content.size && before.required !== after.required) {
    const state = after.required ? 'required' : 'optional';
    const level = levelOf(after.required ? 'narrows' : 'widens', comparison.flow);
    comparison.report(`body-became-${state}`, level, `is now ${state}`, { in: 'body' });
  }
  compareBodies(before.content, after.content, 'body', after.required, comparison);
}
