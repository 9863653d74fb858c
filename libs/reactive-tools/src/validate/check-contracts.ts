import type { ContractModel } from '@tenon/reactive';
import { checkLatency, type LatencyCheck } from '../diagnose/check-latency';
import { isError, type Problem } from '../report';
import { optionsWithoutEffect } from '../workspace/check-config';
import type { TenonConfig } from '../workspace/define-config';
import { findContracts, type FoundContracts } from '../workspace/load-contracts';
import type { Workspace } from '../workspace/workspace';
import { complexityOf } from './complexity';
import { tryDerived } from './try-derived';

function* problemsOf(model: ContractModel, { validation = {} }: TenonConfig): Generator<Problem> {
  const { requireIntent, maxComplexity = Infinity } = validation;
  const error = (code: string, cause: string): Problem => ({
    level: 'error',
    code,
    message: `${model.name}: ${cause}`,
  });
  if (requireIntent && !(typeof model.intent === 'string' && model.intent.trim())) {
    yield error('missing-intent', 'has no intent, which requireIntent asks for');
  }
  for (const node of model.derived) {
    const complexity = complexityOf(node, model);
    if (complexity <= maxComplexity) continue;
    yield error(
      'too-complex',
      `${node.path} has a complexity of ${complexity}, and maxComplexity is ${maxComplexity}`,
    );
  }
  const fault = tryDerived(model);
  if (fault) yield error('invalid-derivation', fault);
}

/** Loads and checks a project's contracts. Latency is measured last, and only if all else holds. */
export async function checkContracts(
  workspace: Workspace,
  latency: LatencyCheck | undefined,
): Promise<FoundContracts> {
  const { config } = workspace;
  const { contracts, problems } = await findContracts(workspace);
  const models = contracts.map(({ model }) => model);
  for (const message of optionsWithoutEffect(config)) {
    problems.push({ level: 'warning', code: 'idle-option', message });
  }
  for (const model of models) problems.push(...problemsOf(model, config));
  if (latency && !problems.some(isError)) {
    problems.push(...(await checkLatency(models, config, latency)));
  }
  return { contracts, problems };
}
