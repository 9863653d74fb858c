import { listRoutes, parsePath, type ContractRouter } from '@tenon/core';
import { loadContract, withoutTwins } from '@tenon/loader';
import {
  HEADER_OPTION,
  naming,
  PARAM_OPTION,
  readBaseUrl,
  readHeaders,
  TIMEOUT_OPTION,
  ToolError,
  URL_OPTION,
} from '@tenon/toolkit';
import {
  Caller,
  readPathParams,
  Referee,
  selectRoutes,
  verifyRoutes,
  type Settings,
} from '@tenon/verify';
import { CONTRACT_ARGUMENT, defineCommand, JSON_OPTION } from '../../command';
import { printReport } from './report';

const parameterNames = (contract: ContractRouter): string[] =>
  listRoutes(contract)
    .flatMap(({ route }) => parsePath(route.path))
    .flatMap((part) => (typeof part === 'string' ? [] : part.name));

export const command = defineCommand({
  name: 'verify',
  summary: 'Call a running server, and report where it breaks its contract',
  details:
    'It sends valid and invalid requests, and only GET and HEAD unless given --writes.\n' +
    'With --writes it creates, changes and deletes data: use a server whose data can go.',
  arguments: { contract: CONTRACT_ARGUMENT },
  options: {
    url: URL_OPTION,
    header: HEADER_OPTION,
    writes: { type: 'boolean', description: 'Send every method' },
    param: { ...PARAM_OPTION, description: 'A real value for a path parameter; repeatable' },
    only: {
      type: 'string',
      multiple: true,
      value: 'ROUTE',
      description: 'Only "GET /posts", posts.list, or the router posts; repeatable',
    },
    seed: { type: 'string', value: 'SEED', default: '0', description: 'Gives other requests' },
    timeout: {
      ...TIMEOUT_OPTION,
      description: 'How long to wait for a reply, and again for its body',
    },
    concurrency: {
      type: 'integer',
      value: 'N',
      default: 4,
      min: 1,
      max: 64,
      description: 'How many requests at a time',
    },
    'max-invalid': {
      type: 'integer',
      value: 'N',
      default: 25,
      description: 'The most invalid requests for one route',
    },
    'json-query': { type: 'boolean', description: 'Write each query value as JSON' },
    json: JSON_OPTION,
  },
  examples: [
    'tenon verify src/contract.ts --url http://localhost:3000',
    'tenon verify src/contract.ts --url "$URL" -H "Authorization: Bearer $TOKEN" --param id=7 --writes',
  ],
  async run({ args, options, cwd, output }) {
    const baseUrl = readBaseUrl(options.url);
    const headers = readHeaders(options.header);
    const contract = withoutTwins(await loadContract(args.contract, { cwd }), output.warn);
    const settings: Settings = {
      baseUrl,
      headers,
      params: readPathParams(options.param, parameterNames(contract)),
      seed: options.seed,
      jsonQuery: options['json-query'],
      timeoutMs: options.timeout,
      maxInvalid: options['max-invalid'],
    };
    const { routes, skipped } = selectRoutes(contract, options.only, options.writes);
    const caller = new Caller(settings);
    const report = await verifyRoutes(routes, {
      settings,
      caller,
      referee: naming(args.contract, () => new Referee(contract, settings)),
      concurrency: options.concurrency,
      progress: output.progress,
    });
    report.skipped.push(...skipped);

    // A run that has checked nothing must not pass.
    if (!caller.sent) {
      const [first] = report.skipped;
      const why = first ? `skipped ${first.route}: ${first.reason}` : 'it has no routes';
      throw new ToolError(`${args.contract}: nothing to send; ${why}`);
    }
    if (!caller.answered) throw new ToolError(`cannot reach ${baseUrl}: ${caller.lastFailure}`);
    if (options.json) output.json({ version: 1, ...report });
    else printReport(report, Object.keys(headers), output);
    if (caller.unreachable)
      throw new ToolError(`${baseUrl} stopped answering: ${caller.unreachable}`);
    return report.findings.length ? 1 : 0;
  },
});
