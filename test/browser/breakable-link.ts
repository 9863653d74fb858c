import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** A way to a server that a test can cut and mend, as a bad network does. */
export async function breakableLink(target: string) {
  const { hostname, port } = new URL(target);
  const sockets = new Set<Socket>();
  let isCut = false;

  const proxy = createServer((near) => {
    if (isCut) return void near.destroy();
    const far = connect(Number(port), hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from
        .on('error', () => {})
        .on('close', () => to.destroy())
        .pipe(to);
    }
  });
  function cut() {
    isCut = true;
    for (const socket of sockets) socket.destroy();
  }
  await once(proxy.listen(0, hostname), 'listening');
  onTestFinished(() => {
    cut();
    proxy.close();
  });
  return {
    url: `http://${hostname}:${(proxy.address() as AddressInfo).port}`,
    cut,
    mend: () => (isCut = false),
  };
}
