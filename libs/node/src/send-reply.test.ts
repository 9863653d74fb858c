import { Writable } from 'node:stream';
import { expect, it } from 'vitest';
import { sendStream } from './send-reply';

it('lets other work run while it streams to a client that always keeps up', async () => {
  const instant = new Writable({ write: (_chunk, _encoding, done) => process.nextTick(done) });
  const res = Object.assign(instant, { req: { method: 'GET' }, headersSent: true });
  let chunksLeft = 100;
  const read = async () => (chunksLeft-- > 0 ? new Uint8Array(1024 * 1024) : undefined);
  const leftAtNextTurn = new Promise((resolve) => setImmediate(() => resolve(chunksLeft)));
  await sendStream(res as never, { body: { read, cancel() {} } } as never);
  expect(await leftAtNextTurn).toBeGreaterThan(0);
});
