import { beforeAll, expect, test, vi } from 'vitest';
import { conduitAt, unique } from '../test/api';
import { describeHost } from '../test/api-suite';
import { serve } from './next';
import { buildIfNeeded } from './next-build';

beforeAll(() => {
  vi.stubEnv('NEXT_TELEMETRY_DISABLED', '1');
  return buildIfNeeded();
}, 600_000);

const baseUrl = describeHost(serve);

test('/latest is prefetched for each request, and carries its query for the browser', async () => {
  const author = await conduitAt(baseUrl).signUp();
  for (const title of [unique('First'), unique('Second')]) {
    await author.publish({ title });
    const page = await (await fetch(`${baseUrl()}/latest`)).text();
    expect(page).toContain(`>${title}</a></h2>`);
    expect(page).toContain(String.raw`\"queryKey\":[\"tenon\",\"articles\",\"list\"`);
  }
});
