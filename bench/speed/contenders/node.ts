import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { parse } from 'node:querystring';
import { createNodeHandler } from 'tenon-rest/node';
import type { Contenders } from '../contender';
import { addItem, contractOf, Draft, getItem, Item, Params, Query, routerOf } from '../workload';

const readText = (req: IncomingMessage): Promise<string> =>
  new Promise((resolve) => {
    let text = '';
    req.on('data', (chunk) => (text += chunk)).on('end', () => resolve(text));
  });

/** No routing and no limits: the least that a server with these schemas can do. */
async function bare(req: IncomingMessage, res: ServerResponse): Promise<void> {
  let body: unknown;
  try {
    if (req.method === 'GET') {
      const [path, search = ''] = req.url!.split('?') as [string, string?];
      const params = Params.parse({ id: path.slice(path.lastIndexOf('/') + 1) });
      body = Item.parse(await getItem(params, Query.parse(parse(search))));
    } else {
      body = Item.parse(await addItem(Draft.parse(JSON.parse(await readText(req)))));
      res.statusCode = 201;
    }
  } catch {
    res.statusCode = 400;
  }
  res.setHeader('content-type', 'application/json; charset=utf-8');
  res.end(JSON.stringify(body));
}

export const contenders: Contenders = {
  tenon: (routes) => ({
    server: createServer(
      createNodeHandler(contractOf(routes), routerOf(routes), { responseValidation: true }),
    ),
  }),
  bare: () => ({ server: createServer(bare) }),
};
