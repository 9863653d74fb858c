import type { ContractModel } from '@tenon/reactive';
import { didYouMean, ToolError, type ToolContext } from '@tenon/toolkit';
import type { Problem } from '../report';
import type { TenonConfig } from '../workspace/define-config';
import { measure, MEASURE_DEFAULTS, UnmeasurableError } from './measure';
import { remediesFor } from './remedies';
import { summarize } from './summarize';
import { pathOf, serverOf, type ServerOptions } from './target';

export type LatencyCheck = ServerOptions & Pick<ToolContext, 'onProgress'>;

const NOT_MEASURED: Problem = {
  level: 'warning',
  code: 'latency-not-measured',
  message: 'strictLatency: no latency was checked, as there is no server to measure.',
  remedies: ['Pass --url, or set measure.url.'],
};

function checkParamNames(models: ContractModel[], { measure }: TenonConfig): void {
  const names = models.map(({ name }) => name);
  const unknown = Object.keys(measure?.params ?? {}).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new ToolError(
    `measure.params: no contract is named "${unknown}"${didYouMean(unknown, names)}`,
  );
}

/** Measures each budget. A miss is an error under `strictLatency`, and otherwise a warning. */
export async function checkLatency(
  models: ContractModel[],
  config: TenonConfig,
  check: LatencyCheck,
): Promise<Problem[]> {
  const isStrict = config.validation?.strictLatency;
  const budgeted = models.filter(({ latency }) => latency);
  if (!budgeted.length || !(isStrict || check.url)) return [];
  if (!check.url && !config.measure?.url) return [NOT_MEASURED];
  checkParamNames(models, config);

  const server = serverOf(config, check);
  const samples = config.measure?.samples ?? MEASURE_DEFAULTS.samples;
  const options = { ...MEASURE_DEFAULTS, samples, onProgress: check.onProgress };
  const level = isStrict ? 'error' : 'warning';
  const problems: Problem[] = [];
  for (const model of budgeted) {
    const { name } = model;
    try {
      const run = await measure({ ...server, path: pathOf(model, config) }, options);
      const summary = summarize(model, run);
      if (!summary.misses.length) continue;
      const message = `${name}: ${summary.misses.join('; ')}.`;
      const remedies = [...remediesFor(model, summary), `For more, run tenon diagnose ${name}.`];
      problems.push({ level, code: 'latency-missed', message, remedies });
    } catch (error) {
      if (!(error instanceof UnmeasurableError)) throw error;
      problems.push({
        level,
        code: 'latency-not-measured',
        message: `${name}: ${error.message}.`,
        remedies: [
          `Its params go in measure.params.${name}. If it is not served yet, run tenon compile --draft.`,
        ],
      });
    }
  }
  return problems;
}
