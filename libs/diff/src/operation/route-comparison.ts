import type { Flow, Level } from '../change';
import type { Schema } from '../schema/schema';

/** A part of a route, such as its `query` or its `response 200`, or one field of that. */
export interface Place {
  in?: string;
  field?: string;
  schema?: string;
}

/** What the rules that compare one half of a route work with. */
export interface RouteComparison {
  /** Who writes this half. */
  flow: Flow;
  report(kind: string, level: Level, message: string, place?: Place): void;
  compareSchemas(before: Schema, after: Schema, place: Place, asText?: boolean): void;
  /** Whether either side has only a TypeScript type for this part. If just one has, it is reported. */
  isTypeOnly(part: string, isDescribed: boolean): boolean;
}
