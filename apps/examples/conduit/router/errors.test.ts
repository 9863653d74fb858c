import { inspect } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createConduit } from '../conduit';
import { serve } from '../hosts/express';
import { conduitAt, expectError } from '../test/api';
import { temporaryFolder } from '../test/processes';

test('a failed query is a 500 that reveals nothing, and its values stay out of the log', async () => {
  const conduit = await createConduit({ dataDir: temporaryFolder() });
  const server = await serve(conduit, 0);
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => server.close().finally(() => log.mockRestore()));
  await conduit.close();

  const call = conduitAt(() => server.url).send('GET', '/api/profiles/private-name');
  await expectError(call, 500, 'server', 'failed');
  expect(log).toHaveBeenCalledOnce();
  expect(inspect(log.mock.calls, { depth: null })).not.toContain('private-name');
});
