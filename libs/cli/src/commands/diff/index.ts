import { compareApis, loadSide, type Change } from '@tenon/diff';
import { changesSinceSnapshot, CONFIG_OPTION } from '@tenon/reactive-tools';
import { plural, ToolError } from '@tenon/toolkit';
import { defineCommand, JSON_OPTION, type Environment } from '../../command';
import { printChanges } from './report';

/** A rule is a code, a route, or a code and then a route and perhaps a field. */
function isCoveredBy({ code, route, field }: Change, rule: string): boolean {
  const asInContract = route.replace(/\{(\w+)\}/g, ':$1');
  return [route, asInContract].some((name) =>
    [code, name, `${code} ${name}`, `${code} ${name} ${field}`].includes(rule),
  );
}

async function compareSides(
  old: string,
  current: string,
  environment: Environment,
  jsonQuery: boolean,
): Promise<Change[]> {
  const context = { cwd: environment.cwd, warn: environment.output.warn };
  const before = await loadSide(old, context, jsonQuery);
  const after = await loadSide(current, context, jsonQuery);
  const unseen = [...after.operations.values()].filter(
    ({ facts }) => facts?.typeOnly.length,
  ).length;
  if (unseen) {
    environment.output.warn(
      `${current}: c.type() in ${plural(unseen, 'route')} cannot be compared, since it does not exist at run time`,
    );
  }
  return compareApis(before, after);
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
        ? await changesSinceSnapshot(call.cwd, options.config)
        : await compareSides(old, current, call, options['json-query']);

    const changes = all.filter(
      (change) => !options.ignore.some((rule) => isCoveredBy(change, rule)),
    );
    for (const rule of options.ignore) {
      if (!all.some((change) => isCoveredBy(change, rule)))
        output.warn(`--ignore "${rule}" matches no change`);
    }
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
