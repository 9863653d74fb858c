import { decodePercent } from '../decode/percent';
import type { TreeMatch } from './route-tree';

/** Adds a match's parameters, decoded exactly once. It throws a `Refusal` for broken encoding. */
export function decodeParams(
  { names, values }: TreeMatch<unknown>,
  params: Record<string, string> = {},
): Record<string, string> {
  for (let index = 0; index < names.length; index++) {
    params[names[index]!] = decodePercent(values[index]!, 'path');
  }
  return params;
}
