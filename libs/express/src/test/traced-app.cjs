// Serves one request under OpenTelemetry's own instrumentation, and prints its server span.
const { once } = require('node:events');
const { SpanKind } = require('@opentelemetry/api');
const { registerInstrumentations } = require('@opentelemetry/instrumentation');
const { ExpressInstrumentation } = require('@opentelemetry/instrumentation-express');
const { HttpInstrumentation } = require('@opentelemetry/instrumentation-http');
const tracing = require('@opentelemetry/sdk-trace-node');

const exporter = new tracing.InMemorySpanExporter();
const spanProcessors = [new tracing.SimpleSpanProcessor(exporter)];
new tracing.NodeTracerProvider({ spanProcessors }).register();
registerInstrumentations({
  instrumentations: [new HttpInstrumentation(), new ExpressInstrumentation()],
});

const { createServer } = require('http');
const express = require('express');
const { createExpressEndpoints } = require('tenon-rest/express');

async function main() {
  const api = express.Router();
  const contract = { get: { method: 'GET', path: '/posts/:id', responses: {} } };
  createExpressEndpoints(contract, { get: () => ({ status: 200, body: 1 }) }, api, {});
  const server = createServer(express().use('/v1', api)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  await (await fetch(`http://127.0.0.1:${server.address().port}/v1/posts/7`)).text();
  await once(server.close(), 'close');
  const spans = exporter.getFinishedSpans().filter(({ kind }) => kind === SpanKind.SERVER);
  console.log(
    JSON.stringify(spans.map(({ name, attributes }) => [name, attributes['http.route']])),
  );
}

main();
