import { diagnose, MEASURE_DEFAULTS, openWorkspace } from '@tenon/reactive-tools';
import { defineCommand } from '../../command';
import {
  CONFIG_OPTION,
  HEADER_OPTION,
  JSON_OPTION,
  PARAM_OPTION,
  readParam,
  TIMEOUT_OPTION,
  URL_OPTION,
} from '../../options';
import { printDiagnosis } from './report';

export const command = defineCommand({
  name: 'diagnose',
  summary: "Measure a reactive contract's latency on a running server, and suggest remedies",
  details: 'It sends GET requests, one at a time, and exits 1 if the contract is not met.',
  arguments: { name: { description: "The contract's name" } },
  options: {
    url: URL_OPTION,
    param: { ...PARAM_OPTION, description: "One of the contract's params; repeatable" },
    header: HEADER_OPTION,
    samples: {
      type: 'integer',
      value: 'N',
      min: 1,
      max: 100_000,
      description: `How many requests to time; by default measure.samples, or ${MEASURE_DEFAULTS.samples}`,
    },
    warmup: {
      type: 'integer',
      value: 'N',
      default: MEASURE_DEFAULTS.warmup,
      max: 100_000,
      description: 'How many requests to send before those',
    },
    timeout: { ...TIMEOUT_OPTION, description: 'How long to wait for each reply' },
    config: CONFIG_OPTION,
    json: JSON_OPTION,
  },
  examples: [
    'tenon diagnose UserProfile --url http://localhost:3000 --param userId=1',
    'tenon diagnose Cart --url "$URL" -H "Authorization: Bearer $TOKEN" --samples 500',
  ],
  async run({ args, options, cwd, output }) {
    const workspace = await openWorkspace(cwd, options.config);
    const diagnosis = await diagnose(workspace, args.name, {
      url: options.url,
      headerLines: options.header,
      params: options.param.map(readParam),
      samples: options.samples,
      warmup: options.warmup,
      timeoutMs: options.timeout,
      onProgress: output.progress,
    });
    if (options.json) output.json({ version: 1, ...diagnosis });
    else printDiagnosis(diagnosis, output);
    return diagnosis.misses.length ? 1 : 0;
  },
});
