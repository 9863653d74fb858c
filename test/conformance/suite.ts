import { describe, expect, it } from 'vitest';
import { apps } from './apps';
import type { ConformanceHost } from './host';

export function describeConformance(host: ConformanceHost) {
  describe(host.name, () => {
    it('serves', async () => {
      const { url, close } = await host.start(apps.main);
      expect(await (await fetch(`${url}/ping`)).json()).toBe('pong');
      await close();
    });
  });
}
