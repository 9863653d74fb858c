import { isPromise } from '../maybe-promise';
import { isZod3 } from './zod-internals';

type Refinement = (value: unknown, context: object) => unknown;

/**
 * The class in a Zod 3 `z.instanceof`, if it is one that holds bytes. Only its message names it, so
 * this runs the innermost check once. That may be a user's `z.custom`, which is why `readShape` never does.
 */
export function probeZod3Binary(schema: object): 'File' | 'Blob' | 'ArrayBuffer' | undefined {
  if (!isZod3(schema)) return undefined;
  const def = schema._def;
  const inner = def.innerType ?? def.schema;
  if (!inner) return undefined;
  if (inner._def.typeName !== 'ZodAny') return probeZod3Binary(inner);
  let message = '';
  try {
    const addIssue = (issue: { message?: string }): unknown => (message = issue.message ?? '');
    const result = (def.effect as { refinement?: Refinement }).refinement?.(new Uint8Array(), {
      addIssue,
      path: [],
    });
    if (isPromise(result)) result.then(undefined, () => {});
  } catch {
    return undefined;
  }
  return /instance of (File|Blob|ArrayBuffer)$/.exec(message)?.[1] as ReturnType<
    typeof probeZod3Binary
  >;
}
