import { isError, openWorkspace, validate } from '@tenon/reactive-tools';
import { defineCommand } from '../../command';
import { CONFIG_OPTION, JSON_OPTION, LATENCY_OPTIONS } from '../../options';
import { printProblems } from './print-problems';

export const command = defineCommand({
  name: 'validate',
  summary: 'Check reactive contracts, and write nothing',
  arguments: {},
  options: { config: CONFIG_OPTION, ...LATENCY_OPTIONS, json: JSON_OPTION },
  examples: ['tenon validate', 'tenon validate --url http://localhost:3000'],
  async run({ options, cwd, output }) {
    const report = await validate(await openWorkspace(cwd, options.config), {
      url: options.url,
      headerLines: options.header,
      onProgress: output.progress,
    });
    if (options.json) output.json({ version: 1, ...report });
    else printProblems(report, output);
    return report.problems.some(isError) ? 1 : 0;
  },
});
