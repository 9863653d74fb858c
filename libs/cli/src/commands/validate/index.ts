import {
  checkContracts,
  CONFIG_OPTION,
  isError,
  LATENCY_OPTIONS,
  openWorkspace,
} from '@tenon/reactive-tools';
import { defineCommand, JSON_OPTION } from '../../command';
import { printProblems } from './print-problems';

export const command = defineCommand({
  name: 'validate',
  summary: 'Check reactive contracts, and write nothing',
  arguments: {},
  options: { config: CONFIG_OPTION, ...LATENCY_OPTIONS, json: JSON_OPTION },
  examples: ['tenon validate', 'tenon validate --url http://localhost:3000'],
  async run({ options, cwd, output }) {
    const workspace = await openWorkspace(cwd, options.config);
    const found = await checkContracts(workspace, { ...options, progress: output.progress });
    const { contracts, problems } = found;
    if (options.json) {
      output.json({ version: 1, contracts: contracts.map(({ model }) => model.name), problems });
    } else printProblems(found, output);
    return problems.some(isError) ? 1 : 0;
  },
});
