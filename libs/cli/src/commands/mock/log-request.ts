import type { IncomingMessage, ServerResponse } from 'node:http';
import { REFUSAL_HEADER } from '@tenon/testing';
import { printable, type Output } from '../../output';

/** Prints one line when the reply has ended. */
export function logRequest(req: IncomingMessage, res: ServerResponse, output: Output): void {
  const { dim, green, red, yellow } = output.style;
  const start = performance.now();
  res.once('close', () => {
    const { statusCode: status } = res;
    const colour = status >= 500 ? red : status >= 400 ? yellow : green;
    const outcome = res.headersSent ? colour(`${status}`) : yellow('abandoned');
    const time = dim(`${Math.round(performance.now() - start)} ms`);
    const why = res.getHeader(REFUSAL_HEADER);
    output.line(`${req.method} ${printable(req.url!)} ${outcome} ${time}${why ? ` ${why}` : ''}`);
  });
}
