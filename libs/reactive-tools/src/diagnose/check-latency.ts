import type { ContractModel, Problem, TenonConfig } from '@tenon/reactive';
import { didYouMean, HEADER_OPTION, ToolError } from '@tenon/toolkit';
import { measure, MEASURE_DEFAULTS, Unmeasurable } from './measure';
import { remediesFor } from './remedies';
import { summarize } from './summarize';
import { pathOf, serverOf } from './target';

export const LATENCY_OPTIONS = {
  url: {
    type: 'string',
    value: 'URL',
    description: 'The base URL of a server on which to measure each latency budget',
  },
  header: HEADER_OPTION,
} as const;

export interface LatencyCheck {
  url: string | undefined;
  header: string[];
  progress(text: string): void;
}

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
  flags: LatencyCheck,
): Promise<Problem[]> {
  const isStrict = config.validation?.strictLatency;
  const budgeted = models.filter(({ latency }) => latency);
  if (!budgeted.length || !(isStrict || flags.url)) return [];
  if (!flags.url && !config.measure?.url) return [NOT_MEASURED];
  checkParamNames(models, config);

  const server = serverOf(config, flags);
  const samples = config.measure?.samples ?? MEASURE_DEFAULTS.samples;
  const options = { ...MEASURE_DEFAULTS, samples, progress: flags.progress };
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
      if (!(error instanceof Unmeasurable)) throw error;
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
