import { describeWarning, importFile } from '@tenon/import';
import { plural, ToolError } from '@tenon/toolkit';
import { defineCommand, toolContext } from '../../command';
import { FORCE_OPTION, JSON_OPTION, OUT_OPTION } from '../../options';
import { printable } from '../../output';

export const command = defineCommand({
  name: 'import',
  summary: 'Turn an OpenAPI document into a contract',
  details: 'The contract is TypeScript, and needs Zod 4. Warnings list what it cannot express.',
  arguments: { openapi: { description: 'An OpenAPI 3.0 or 3.1 file, in JSON or YAML' } },
  options: {
    out: OUT_OPTION,
    'extra-properties': {
      type: 'string',
      choices: ['keep', 'strip'],
      default: 'keep',
      description: 'What an object does with properties that it does not list',
    },
    force: { ...FORCE_OPTION, description: 'Overwrite FILE even if it has been edited' },
    json: JSON_OPTION,
  },
  examples: ['tenon import openapi.yaml -o src/contract.ts'],
  run(call) {
    const { args, options, output } = call;
    const { out: file, force, json } = options;
    if (json && !file) throw new ToolError('--json needs a file for the contract: -o FILE');
    const { source, status, ...report } = importFile(args.openapi, {
      ...toolContext(call),
      out: file,
      force,
      keepsExtras: options['extra-properties'] === 'keep',
    });
    if (json) {
      output.json({ version: 1, file, status, ...report });
      return 0;
    }
    for (const warning of report.warnings) output.warn(describeWarning(warning));
    const contents = `${plural(report.operations, 'operation')} and ${plural(report.schemas, 'schema')}`;
    if (!file) output.write(source);
    else
      output.line(
        printable(status === 'unchanged' ? `${file} is up to date` : `Wrote ${file}: ${contents}`),
      );
    return 0;
  },
});
