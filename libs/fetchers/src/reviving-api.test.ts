import { eventStream, initClient, initContract, withHeaders } from 'tenon-rest';
import { resilientApi, revivingApi } from 'tenon-rest/fetchers';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { iterate } from './test/contract';
import { events, json, scripted } from './test/loopback';

const iso = '2024-05-06T07:08:09.000Z';
const date = new Date(iso);
const Post = z.object({
  at: z.date(),
  coerced: z.coerce.date(),
  text: z.string(),
  list: z.array(z.date().nullable()),
});
const contract = initContract().router({
  get: {
    method: 'GET',
    path: '/',
    responses: { 200: withHeaders(Post, {}), '4XX': z3.object({ at: z3.date() }) },
  },
  watch: { method: 'GET', path: '/watch', responses: { 200: eventStream(Post) } },
});
const sent = { at: iso, coerced: iso, text: iso, list: [iso, null] };
const revived = { at: date, coerced: date, text: iso, list: [date, null] };

describe.each([false, true])('with validateResponse %s', (validateResponse) => {
  it.each([revivingApi(resilientApi()), resilientApi({}, revivingApi())])(
    'restores dates by the schema of each status',
    async (api) => {
      const { baseUrl } = await scripted(
        json(200, sent),
        json(409, { at: iso }),
        json(500, { at: iso }),
        events(200, sent),
      );
      const client = initClient(contract, { baseUrl, api, validateResponse });
      expect((await client.get()).body).toEqual(revived);
      expect((await client.get()).body).toEqual({ at: date });
      expect((await client.get()).body).toEqual({ at: iso });
      const result = await client.watch();
      expect((await iterate(result).next()).value).toEqual(revived);
      expect(result.body).toHaveProperty('lastEventId', '0');
    },
  );
});

it('refuses options in place of the fetcher', () => {
  expect(() => revivingApi({} as never)).toThrow('revivingApi takes the fetcher to wrap');
});
