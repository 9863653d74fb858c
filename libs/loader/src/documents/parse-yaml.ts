import * as yaml from 'js-yaml';

// YAML 1.2's core schema, as OpenAPI asks, so a date or `no` stays text; and `<<`, as people write.
const { merge } = (yaml as unknown as { types: { merge: yaml.Type } }).types;
const schema = yaml.CORE_SCHEMA.extend({ implicit: [merge] });

const MOST_VALUES = 20_000_000;

/** How many values there are once aliases are spelt out. A cycle has no end of them. */
function countValues(value: unknown, counts: Map<object, number>): number {
  if (typeof value !== 'object' || !value) return 1;
  if (!counts.has(value)) {
    counts.set(value, Infinity);
    let count = 1;
    for (const member of Object.values(value)) count += countValues(member, counts);
    counts.set(value, count);
  }
  return counts.get(value)!;
}

export function parseYaml(text: string): unknown {
  let documents: unknown[];
  try {
    documents = yaml.loadAll(text, null, { schema }).filter((document) => document != null);
  } catch (cause) {
    if (!(cause instanceof yaml.YAMLException)) throw cause;
    const place = cause.mark ? ` at line ${cause.mark.line + 1}` : '';
    throw new Error(`not valid YAML: ${cause.reason}${place}`, { cause });
  }
  if (documents.length > 1) throw new Error(`holds ${documents.length} YAML documents, not one`);
  if (countValues(documents[0], new Map()) > MOST_VALUES) {
    throw new Error('its YAML aliases refer to themselves, or repeat too much; use $ref');
  }
  return documents[0];
}

export const writeYaml = (value: unknown): string =>
  yaml.dump(value, { noRefs: true, lineWidth: -1 });
