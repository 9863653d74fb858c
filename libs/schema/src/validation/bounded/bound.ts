import { isZod3, isZod4 } from '../../structure/zod-internals';
import type { RuntimeSchema } from '../parse';
import { boundArkType } from './arktype';
import { boundValibot } from './valibot';
import { boundZod3 } from './zod3';
import { boundZod4 } from './zod4';

type Bounder = (schema: RuntimeSchema, maxIssues: number) => RuntimeSchema | undefined;

function bounderOf(schema: RuntimeSchema): [validator: string, Bounder] | undefined {
  if (isZod4(schema)) return ['Zod 4', boundZod4];
  if (isZod3(schema)) return ['Zod 3', boundZod3];
  const vendor = schema['~standard']?.vendor;
  if (vendor === 'valibot') return ['Valibot', boundValibot];
  if (vendor === 'arktype') return ['ArkType', boundArkType];
  return undefined;
}

const warnedOf = new Set<string>();

function warnOnce(validator: string): void {
  if (warnedOf.has(validator)) return;
  warnedOf.add(validator);
  console.warn(
    `Tenon cannot limit the issues that one of your ${validator} schemas finds, so a large invalid request may take much memory. Update ${validator} and Tenon, or lower the body limit.`,
  );
}

/**
 * A schema with the same verdicts and outputs, which stops looking for more issues once it has found
 * `maxIssues`. A validator that is not known here is run as it is.
 */
export function bound(schema: RuntimeSchema, maxIssues: number): RuntimeSchema {
  const [validator, bounder] = bounderOf(schema) ?? [];
  if (!validator || !bounder) return schema;
  try {
    const bounded = bounder(schema, maxIssues);
    if (bounded) return bounded;
  } catch {
    // This is a version that is built in another way, or an imitation.
  }
  warnOnce(validator);
  return schema;
}
