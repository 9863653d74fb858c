import { applyIgnoreRules, diffVersions, type Change } from '@tenon/diff';
import { ToolError } from '@tenon/toolkit';
import { defineCommand, toolContext } from '../../command';
import { CONFIG_OPTION, JSON_OPTION } from '../../options';
import { printChanges } from './report';

/** Comparing two sides needs none of the reactive tools, so they load only here. */
async function diffWithSnapshot(cwd: string, config: string | undefined): Promise<Change[]> {
  const { changesSinceSnapshot } = await import('@tenon/reactive-tools');
  return changesSinceSnapshot(cwd, config);
}

export const command = defineCommand({
  name: 'diff',
  summary: 'List the changes between two versions of an API, and fail on breaking ones',
  details:
    'Each side is a contract, an OpenAPI 3 file, or either of them as git:REF:PATH.\n' +
    'With no sides, it compares the reactive contracts with the snapshot from tenon compile.',
  arguments: {
    old: { description: 'The API that clients use now', optional: true },
    new: { description: 'The API to release', optional: true },
  },
  options: {
    'fail-on': {
      type: 'string',
      choices: ['breaking', 'warning', 'never'],
      default: 'breaking',
      description: 'What makes the exit code 1',
    },
    ignore: {
      type: 'string',
      multiple: true,
      value: 'RULE',
      description: 'Leave out "CODE", "ROUTE", "CODE ROUTE" or "CODE ROUTE FIELD"; repeatable',
    },
    'json-query': { type: 'boolean', description: 'The contracts are served with jsonQuery' },
    markdown: { type: 'boolean', description: 'Report as a Markdown table' },
    config: CONFIG_OPTION,
    json: JSON_OPTION,
  },
  examples: [
    'tenon diff git:origin/main:src/contract.ts src/contract.ts',
    'tenon diff released.yaml src/contract.ts --ignore "route-removed GET /legacy"',
  ],
  async run(call) {
    const { args, options, output } = call;
    const { old, new: current } = args;
    if (old !== undefined && current === undefined) {
      throw new ToolError('NEW is missing; see tenon diff --help');
    }
    if (old !== undefined && options.config)
      throw new ToolError('--config cannot go with OLD and NEW');
    if (options.json && options.markdown) throw new ToolError('--json cannot go with --markdown');
    const all =
      old === undefined || current === undefined
        ? await diffWithSnapshot(call.cwd, options.config)
        : await diffVersions(old, current, {
            ...toolContext(call),
            jsonQuery: options['json-query'],
          });

    const { changes, unusedRules } = applyIgnoreRules(all, options.ignore);
    for (const rule of unusedRules) output.warn(`--ignore "${rule}" matches no change`);
    const format = options.json ? 'json' : options.markdown ? 'markdown' : 'text';
    printChanges(changes, all.length - changes.length, format, output);

    const failing = {
      breaking: ['breaking'],
      warning: ['breaking', 'warning'],
      never: [] as string[],
    }[options['fail-on']];
    return changes.some(({ level }) => failing.includes(level)) ? 1 : 0;
  },
});
