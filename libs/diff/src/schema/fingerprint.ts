import { createHash } from 'node:crypto';
import { isNode, type ApiDocument } from '@tenon/loader';
import { canonical } from './values';

const ANNOTATION = /^(x-|(description|title|examples?|deprecated|externalDocs|xml|\$comment)$)/;
const KEYED_BY_NAME = /^(properties|patternProperties|dependen\w+)$/;
const DATA = /^(const|enum|default)$/;

/** A digest of schema keywords that is blind to annotations, key order and the names of components. */
export function fingerprint(keywords: object, document: ApiDocument): string {
  const targets = new Map<unknown, number>([[keywords, 0]]);
  const numberOf = (target: unknown): number => {
    if (!targets.has(target)) targets.set(target, targets.size);
    return targets.get(target)!;
  };
  const reduce = (value: unknown, keysAreNames = false): unknown => {
    if (!isNode(value)) return value;
    if (Array.isArray(value)) return value.map((member) => reduce(member));
    return Object.keys(value)
      .filter((key) => keysAreNames || !ANNOTATION.test(key))
      .sort()
      .map((key) => {
        if (keysAreNames) return [key, reduce(value[key])];
        if (key === '$ref') return [key, numberOf(document.target(value))];
        return [
          key,
          DATA.test(key) ? canonical(value[key]) : reduce(value[key], KEYED_BY_NAME.test(key)),
        ];
      });
  };
  const hash = createHash('sha256');
  for (const target of targets.keys()) hash.update(JSON.stringify(reduce(target)));
  return hash.digest('hex');
}
