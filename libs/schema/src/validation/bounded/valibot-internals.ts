import type { MaybePromise } from '../../maybe-promise';
import type { Config } from './valibot-config';

export interface Issue {
  message: string;
  path?: { key: unknown; input: unknown }[];
}

/** What Valibot hands a schema, and gets back from it. */
export interface Dataset {
  value: unknown;
  typed?: boolean;
  issues?: Issue[] | undefined;
}

export type Run = (this: Schema, dataset: Dataset, config: Config) => MaybePromise<Dataset>;

/** Each type has only some of the optional members. */
export interface Schema {
  kind: string;
  type: string;
  async: boolean;
  /** The function that made it. */
  reference(...parts: unknown[]): Schema;
  '~run': Run;
  pipe?: Schema[];
  entries?: Record<string, Schema>;
  items?: Schema[];
  rest?: Schema;
  getter?(input: unknown): MaybePromise<Schema>;
}
