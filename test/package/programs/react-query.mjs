// Renders a hook on the server, from a cache that a real request has filled.
import { createServer } from 'node:http';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { createNodeHandler } from 'tenon-rest/node';
import { initQueryClient } from 'tenon-rest/react-query';
import { contract, request, router } from './validated.mjs';

const server = createServer(createNodeHandler(contract, router));
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const { greet } = initQueryClient(contract, {
  baseUrl: `http://127.0.0.1:${server.address().port}`,
});
const client = new QueryClient();
await greet.prefetchQuery(client, ['greeting'], request);

const Greeting = () => greet.useQuery(['greeting'], request).data.body.text;
console.log(
  renderToStaticMarkup(createElement(QueryClientProvider, { client }, createElement(Greeting))),
);
process.exit();
