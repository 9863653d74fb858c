import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe } from 'vitest';
import { createConduit } from '../conduit';
import type { Serve } from '../hosts/host';
import { conduitAt } from './api';
import { articleTests } from './articles';
import { commentTests } from './comments';
import { frontEndTests } from './front-end';
import { liveCommentTests } from './live-comments';
import { pageTests } from './pages';
import { policyTests } from './policies';
import { profileCardTests } from './profile-card';
import { profileTests } from './profiles';
import { requestTests } from './requests';
import { userTests } from './users';

/** Every rule of the API, against a running Conduit. `baseUrl` is first called once tests run. */
function describeApi(baseUrl: () => string) {
  const api = conduitAt(baseUrl);
  describe('users', () => userTests(api));
  describe('profiles', () => profileTests(api));
  describe('profile card', () => profileCardTests(api, baseUrl));
  describe('articles', () => articleTests(api));
  describe('comments', () => commentTests(api));
  describe('live comments', () => liveCommentTests(api));
  describe('requests', () => requestTests(api));
  describe('policies', () => policyTests(api, baseUrl));
  describe('pages', () => pageTests(baseUrl));
  describe('front end', () => frontEndTests(baseUrl));
}

/** Runs the suite on a host, with a new embedded database or the one at TEST_DATABASE_URL. */
export function describeHost(serve: Serve) {
  let url: string;
  beforeAll(async () => {
    const dataDir = await mkdtemp(join(tmpdir(), 'conduit-'));
    const conduit = await createConduit({ dataDir, databaseUrl: process.env.TEST_DATABASE_URL });
    const server = await serve(conduit, 0);
    url = server.url;
    return async () => {
      await server.close();
      await conduit.close();
      await rm(dataDir, { recursive: true });
    };
  });
  describeApi(() => url);
  return () => url;
}
