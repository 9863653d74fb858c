import type { ToolContext } from '@tenon/toolkit';
import { loadContracts, modelNamed } from '../workspace/load-contracts';
import type { Workspace } from '../workspace/workspace';
import { measure, MEASURE_DEFAULTS } from './measure';
import { caveatsFor, remediesFor } from './remedies';
import { summarize, type Summary } from './summarize';
import { pathOf, serverOf, type ServerOptions } from './target';

export interface DiagnoseOptions extends ServerOptions, Pick<ToolContext, 'onProgress'> {
  params: [name: string, value: string][];
  /** How many requests are timed. By default, as the config says. */
  samples?: number;
  /** How many requests go before those. */
  warmup: number;
  timeoutMs: number;
}

export interface Diagnosis extends Summary {
  remedies: string[];
  caveats: string[];
}

/** Measures one contract's latency on a running server, and suggests remedies. */
export async function diagnose(
  workspace: Workspace,
  name: string,
  options: DiagnoseOptions,
): Promise<Diagnosis> {
  const { config } = workspace;
  const server = serverOf(config, options);
  const model = modelNamed(name, await loadContracts(workspace));
  const target = { ...server, path: pathOf(model, config, options.params) };
  const samples = options.samples ?? config.measure?.samples ?? MEASURE_DEFAULTS.samples;
  const summary = summarize(model, await measure(target, { ...options, samples }));
  return { ...summary, remedies: remediesFor(model, summary), caveats: caveatsFor(summary) };
}
