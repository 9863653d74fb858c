// The real `HttpRequest` and `HttpResponse`, carried as the worker of `@azure/functions` carries them.
import { HttpRequest, InvocationContext, type Cookie } from '@azure/functions';
import { createAzureFunctionHandler } from 'tenon-rest/serverless/azure';
import { describeConformance } from '../suite';
import { bridge } from './fetch-bridge';

const serialize = (cookie: Cookie) =>
  [
    `${cookie.name}=${encodeURIComponent(cookie.value)}`,
    cookie.maxAge !== undefined && `Max-Age=${cookie.maxAge}`,
    cookie.domain && `Domain=${cookie.domain}`,
    cookie.path && `Path=${cookie.path}`,
    cookie.expires && `Expires=${new Date(cookie.expires).toUTCString()}`,
    cookie.httpOnly && 'HttpOnly',
    cookie.secure && 'Secure',
    cookie.sameSite && `SameSite=${cookie.sameSite}`,
  ]
    .filter(Boolean)
    .join('; ');

describeConformance({
  name: 'Azure Functions',
  invalidBody: 'described',
  lacks: ['streamed replies', 'streamed requests', 'disconnect signal', 'peer address'],
  start({ contract, router, options, prefix }) {
    const handler = createAzureFunctionHandler(contract, router, { ...options, basePath: prefix });
    return bridge(async (req, res) => {
      const bytes = Buffer.concat(await req.toArray());
      const request = new HttpRequest({
        method: req.method,
        url: `http://${req.headers.host}${req.url}`,
        headers: req.headers as Record<string, string>,
        body: bytes.length ? { bytes } : undefined,
      });
      const response = await handler(request, new InvocationContext());
      // The message to the host has one value for each header, and the cookies apart.
      res.writeHead(response.status, {
        ...Object.fromEntries(response.headers),
        ...(response.cookies.length && { 'set-cookie': response.cookies.map(serialize) }),
      });
      res.end(Buffer.from(await response.arrayBuffer()));
    });
  },
});
