import { dehydrate, QueryClient } from '@tanstack/react-query';
import { initContract, readResponse, withHeaders } from '@tenon/core';
import { initQueries } from 'tenon-rest/query';
import { expect, it } from 'vitest';
import { z } from 'zod';

const contract = initContract().router({
  me: {
    method: 'GET',
    path: '/me',
    responses: { 200: withHeaders(z.string(), { 'set-cookie': z.string() }) },
  },
});

function answering(body: string, status: number) {
  const headers = { 'content-type': 'application/json', 'set-cookie': 'session=secret' };
  const api = () => readResponse(contract.me, new Response(body, { status, headers }));
  return initQueries(contract, { baseUrl: '', api }).me.queryOptions();
}

it('dehydrates no cookie, though the route declares it', async () => {
  const client = new QueryClient();
  const { typedHeaders } = await client.fetchQuery(answering('"me"', 200));
  expect(typedHeaders['set-cookie']).toBe('session=secret');
  expect(JSON.stringify(dehydrate(client))).not.toContain('secret');
});

it('fails with the status of an error whose body is not the JSON that it claims', async () => {
  const query = new QueryClient().fetchQuery(answering('<h1>Oops</h1>', 502));
  await expect(query).rejects.toMatchObject({ status: 502, body: '<h1>Oops</h1>' });
});
