import { andThen } from '../../maybe-promise';
import type { RuntimeSchema } from '../parse';
import { trimIssues } from './trim-issues';
import { watchedConfig } from './valibot-config';
import { installHooks } from './valibot-hooks';
import type { Dataset, Schema } from './valibot-internals';

/** Runs a schema with a config that switches to Valibot's own `abortEarly` on the way. */
export function boundValibot(original: RuntimeSchema, maxIssues: number): RuntimeSchema {
  const schema = original as Schema;
  // Only a schema's own `validate` can reach Valibot's global config, so a blank one lends it.
  const carrier = schema.reference([]);
  if (carrier === schema || !installHooks(schema)) return original;

  const finish = (result: Dataset): Dataset => {
    if (result.issues) result.issues = trimIssues(result.issues, maxIssues);
    return result;
  };
  carrier['~run'] = (dataset, config) =>
    andThen(schema['~run'](dataset, watchedConfig(config, dataset.value, maxIssues)), finish);
  return { '~standard': (carrier as RuntimeSchema)['~standard']! };
}
