import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import { createProject } from '../../../../../toolkit/src/test/project';
import { runTenon } from '../../../test/run-tenon';

export interface Seen {
  method: string;
  url: string;
  headers: IncomingMessage['headers'];
  /** Its bytes, as Latin-1. */
  body: string;
}

export const json = (res: ServerResponse, status: number, body: unknown) =>
  res.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));

/** A server with no Tenon in it, which keeps what it is sent. */
export async function serve(answer: (request: Seen, res: ServerResponse) => unknown) {
  const seen: Seen[] = [];
  const server = createServer(async (req, res) => {
    const body = Buffer.concat(await req.toArray()).toString('latin1');
    seen.push({ method: req.method!, url: req.url!, headers: req.headers, body });
    answer(seen.at(-1)!, res);
  });
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, seen, close };
}

export const projectWith = (routes: string) =>
  createProject({
    'contract.ts': `
      import { eventStream, initContract, withHeaders } from 'tenon-rest';
      import { z } from 'zod';
      const c = initContract();
      const get = (path, responses, more) => ({ method: 'GET', path, responses, ...more });
      const post = (path, body, more) => ({ method: 'POST', path, body, responses: { 200: z.any() }, ...more });
      export const contract = c.router({ ${routes} });`,
  });

export const verifyText = (routes: string, url: string, ...argv: string[]) =>
  runTenon(['verify', 'contract.ts', '--url', url, ...argv], projectWith(routes));

export async function verify(routes: string, url: string, ...argv: string[]) {
  const result = await verifyText(routes, url, '--json', ...argv);
  const report = JSON.parse(result.stdout || '{}');
  const codes = report.findings?.map(({ code, route }: any) => `${code} ${route}`);
  return {
    ...result,
    ...report,
    codes,
    reasons: report.skipped?.map(({ reason }: any) => reason).join('\n'),
  };
}
