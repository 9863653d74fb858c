import { isZod3, isZod4 } from '../../structure/zod-internals';
import type { RuntimeSchema } from '../parse';
import { boundArkType } from './arktype';
import { boundValibot } from './valibot';
import { boundZod3 } from './zod3';
import { boundZod4 } from './zod4';

/**
 * A schema with the same verdicts and outputs, which stops looking for more issues once it has found
 * `maxIssues`. A validator that is not known here is run as it is.
 */
export function bound(schema: RuntimeSchema, maxIssues: number): RuntimeSchema {
  try {
    if (isZod4(schema)) return boundZod4(schema, maxIssues);
    if (isZod3(schema)) return boundZod3(schema, maxIssues);
    const vendor = schema['~standard']?.vendor;
    if (vendor === 'valibot') return boundValibot(schema, maxIssues);
    if (vendor === 'arktype') return boundArkType(schema, maxIssues);
  } catch {
    // So is a version that is built in another way, or an imitation.
  }
  return schema;
}
