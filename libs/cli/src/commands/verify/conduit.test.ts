import { expect, it, onTestFinished } from 'vitest';
import { createConduit } from '../../../../../apps/examples/conduit/conduit';
import { serve } from '../../../../../apps/examples/conduit/hosts/express';
import { conduitAt } from '../../../../../apps/examples/conduit/test/api';
import { temporaryFolder } from '../../../../../apps/examples/conduit/test/processes';
import { repository } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';

it('finds nothing wrong with Conduit, signed in or not', { timeout: 240_000 }, async () => {
  const conduit = await createConduit({ dataDir: temporaryFolder() });
  const { url, close } = await serve(conduit, 0);
  onTestFinished(() => close().then(conduit.close));
  const user = await conduitAt(() => url).signUp();
  const { slug } = await user.publish();
  const verify = async (...argv: string[]) => {
    const call = [
      'verify',
      'apps/examples/conduit/contract/index.ts',
      '--url',
      url,
      '--writes',
      '--json',
    ];
    const { stdout, stderr } = await runTenon([...call, '--timeout', '60000', ...argv], {
      cwd: repository,
    });
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  };

  const anonymous = await verify();
  expect(anonymous.findings).toEqual([]);
  expect(anonymous.skipped).toContainEqual({
    route: 'GET /api/user',
    reason: expect.stringContaining('--header'),
  });

  const signedIn = await verify(
    '-H',
    `Authorization: Token ${user.token}`,
    '--param',
    `slug=${slug}`,
  );
  expect(signedIn.findings).toEqual([]);
  const unproven = signedIn.skipped.map(({ route }: any) => route);
  expect(unproven).not.toContain('GET /api/user');
  expect(unproven).not.toContain('GET /api/articles/:slug');
});
