import { loadContract } from '@tenon/loader';
import { readBaseUrl, readHeaders, ToolError } from '@tenon/toolkit';
import { verifyServer } from '@tenon/verify';
import { defineCommand, toolContext } from '../../command';
import {
  CONTRACT_ARGUMENT,
  HEADER_OPTION,
  JSON_OPTION,
  PARAM_OPTION,
  readParam,
  TIMEOUT_OPTION,
  URL_OPTION,
} from '../../options';
import { printReport } from './report';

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
  async run(call) {
    const { args, options, cwd, output } = call;
    const baseUrl = readBaseUrl(options.url, '--url');
    const headers = readHeaders(options.header, '--header');
    const contract = await loadContract(args.contract, { cwd });
    const { report, unreachable } = await verifyServer(contract, {
      ...toolContext(call),
      label: args.contract,
      baseUrl,
      headers,
      params: options.param.map(readParam),
      only: options.only,
      writes: options.writes,
      seed: options.seed,
      jsonQuery: options['json-query'],
      timeoutMs: options.timeout,
      concurrency: options.concurrency,
      maxInvalid: options['max-invalid'],
    });
    if (options.json) output.json({ version: 1, ...report });
    else printReport(report, Object.keys(headers), output);
    if (unreachable) throw new ToolError(`${baseUrl} stopped answering: ${unreachable}`);
    return report.findings.length ? 1 : 0;
  },
});
