import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, it, jest } from '@jest/globals';
import type { INestApplication } from '@nestjs/common';
import { Test, type TestingModuleBuilder } from '@nestjs/testing';
import request from 'supertest';
import { createConduit, type Conduit } from '../../conduit';
import { ROUTER } from './api.controllers';
import { ConduitModule } from './conduit.module';

describe('ConduitModule', () => {
  let dataDir: string;
  let conduit: Conduit;
  let app: INestApplication;

  async function start(override = (builder: TestingModuleBuilder) => builder) {
    const builder = Test.createTestingModule({ imports: [ConduitModule.register(conduit)] });
    app = await (await override(builder).compile()).createNestApplication().init();
    return request(app.getHttpServer());
  }

  beforeAll(async () => {
    dataDir = await mkdtemp(join(tmpdir(), 'conduit-'));
    conduit = await createConduit({ dataDir });
  });

  afterEach(() => app.close());

  afterAll(async () => {
    await conduit.close();
    await rm(dataDir, { recursive: true });
  });

  it('lets a new user publish an article', async () => {
    const http = await start();
    const user = { username: 'nester', email: 'nester@example.com', password: 'a long password' };
    const { body } = await http.post('/api/users').send({ user }).expect(201);
    const article = { title: 'On Nest', description: 'Short', body: 'Text', tagList: ['nest'] };
    await http
      .post('/api/articles')
      .set('Authorization', `Token ${body.user.token}`)
      .send({ article })
      .expect(201);

    const listed = await http.get('/api/articles').query({ tag: 'nest', limit: 1 }).expect(200);
    expect(listed.body.articles).toMatchObject([
      { title: 'On Nest', author: { username: 'nester' } },
    ]);
  });

  it("refuses an invalid body in Conduit's format", async () => {
    const http = await start();
    const { body } = await http
      .post('/api/users/login')
      .send({ user: { password: 'x' } })
      .expect(422);
    expect(Object.keys(body.errors)).toEqual(['email']);
  });

  it('stops a caller with no token at the guard', async () => {
    const current = jest.fn(() => ({ status: 200, body: { user: 'stub' } }));
    const http = await start((builder) =>
      builder.overrideProvider(ROUTER).useValue({ users: { current } }),
    );
    await http.get('/api/user').expect(401, { errors: { token: ['is missing'] } });
    expect(current).not.toHaveBeenCalled();
    await http.get('/api/user').set('Authorization', 'Token any').expect(200, { user: 'stub' });
  });
});
