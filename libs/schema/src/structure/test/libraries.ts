import * as zod4 from 'zod';
import { z as zod3 } from 'zod3';
import { z as zod3Old } from 'zod3-old';
import { z as zod4InZod3 } from 'zod3/v4';
import { readShape } from '../read-shape';

export const zod3Versions: [string, any][] = [
  ['Zod 3.22', zod3Old],
  ['Zod 3.25', zod3],
];
export const zod4Versions: [string, any][] = [
  ['Zod 4', zod4],
  ['Zod 4 in 3.25', zod4InZod3],
];
export const zodVersions = [...zod3Versions, ...zod4Versions];

export const input = (schema: unknown): any => readShape(schema, 'input');
export const output = (schema: unknown): any => readShape(schema, 'output');

export const string = { kind: 'string' };
export const number = { kind: 'number' };
export const any = { kind: 'any', optional: true, nullable: true };
