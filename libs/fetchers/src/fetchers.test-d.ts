import axios from 'axios';
import { initClient, tsRestFetchApi, type ApiFetcherArgs } from 'tenon-rest';
import { axiosApi } from 'tenon-rest/axios';
import { resilientApi, revivingApi } from 'tenon-rest/fetchers';
import { tracedApi } from 'tenon-rest/otel';
import { expectTypeOf, it } from 'vitest';
import { contract } from './test/contract';

it('keeps the options of every layer, in any order', () => {
  const a = initClient(contract, {
    baseUrl: '',
    api: revivingApi(resilientApi({}, tracedApi(axiosApi(axios)))),
  });
  const b = initClient(contract, {
    baseUrl: '',
    api: tracedApi(resilientApi({}, revivingApi(axiosApi(axios.create())))),
  });
  for (const client of [a, b]) {
    client.get({
      retries: 1,
      onUploadProgress: (event) => expectTypeOf(event.loaded).toBeNumber(),
    });
    // @ts-expect-error -- a number
    client.get({ timeout: '1' });
  }
  expectTypeOf<NonNullable<Parameters<typeof a.get>[0]>>().not.toHaveProperty('attempt');
});

it('hides `attempt`, and offers nothing that no layer takes', () => {
  const inner = (args: ApiFetcherArgs & { attempt?: number; tag?: string }) => tsRestFetchApi(args);
  const client = initClient(contract, { baseUrl: '', api: resilientApi({}, inner) });
  client.get({ tag: 'x', retries: 1 });
  // @ts-expect-error -- only the inner fetcher sees it
  client.get({ attempt: 1 });
  initClient(contract, { baseUrl: '', api: resilientApi() }).get({ timeout: 1 });
  // @ts-expect-error -- no layer retries
  initClient(contract, { baseUrl: '', api: revivingApi() }).get({ retries: 1 });
});
