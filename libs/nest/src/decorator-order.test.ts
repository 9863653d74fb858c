import {
  Catch,
  Header,
  SetMetadata,
  UseFilters,
  UseGuards,
  UseInterceptors,
  Version,
  VersioningType,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { TsRestResponseError } from 'tenon-rest';
import { TsRest, TsRestHandler } from 'tenon-rest/nest';
import { describe, expect, it } from 'vitest';
import {
  contract,
  controllerWith,
  Deny,
  echo,
  platforms,
  router,
  startOnExpress,
  wrapping,
} from './test/fixtures';

const ok = { status: 200, body: { ok: true } };

const styles = [
  {
    style: 'a router',
    decorator: () => TsRestHandler({ get: contract.get }),
    giving: (get: any) => () => ({ get }),
  },
  {
    style: 'one route',
    decorator: () => TsRestHandler(contract.get),
    giving: (get: any) => () => get,
  },
  { style: 'the method style', decorator: () => TsRest(contract.get), giving: (get: any) => get },
];

const cases = platforms.flatMap((platform) =>
  styles.flatMap((style) => ['above', 'below'].map((place) => ({ ...platform, ...style, place }))),
);

describe.each(cases)(
  'on $platform, for $style, a decorator $place',
  ({ start, decorator, giving, place }) => {
    const serve = (
      other: MethodDecorator,
      configure?: (app: any) => unknown,
      handler: any = async () => ok,
    ) => {
      const decorators = place === 'above' ? [other, decorator()] : [decorator(), other];
      return start({ controllers: [controllerWith(decorators, giving(handler))] }, configure);
    };

    it('guards every way to the route', async () => {
      const call = await serve(UseGuards(Deny));
      expect((await call('/posts/1')).status).toBe(403);
      expect((await call('/posts/1/')).status).toBe(403);
      expect((await call('/posts/1', { method: 'HEAD' })).status).toBe(403);
    });

    it('sets metadata, even a falsy value', async () => {
      const canActivate = (context: any) =>
        Reflect.getMetadata('locked', context.getHandler()) === false;
      const call = await serve(SetMetadata('locked', false), (app) =>
        app.useGlobalGuards({ canActivate }),
      );
      expect((await call('/posts/1')).status).toBe(200);
    });

    it('intercepts the body', async () => {
      const call = await serve(UseInterceptors(wrapping));
      expect((await call('/posts/1')).body).toEqual({ data: { ok: true } });
    });

    it('filters exceptions', async () => {
      class Teapot {
        catch = (_error: unknown, host: any) => host.getArgByIndex(1).status(418).send({});
      }
      Catch(RangeError)(Teapot);
      const call = await serve(UseFilters(Teapot), undefined, () =>
        Promise.reject(new RangeError()),
      );
      expect((await call('/posts/1')).status).toBe(418);
    });

    it('adds a header', async () => {
      const call = await serve(Header('x-added', 'yes'));
      expect((await call('/posts/1')).headers['x-added']).toBe('yes');
    });

    it('sets a version, behind the global prefix', async () => {
      const call = await serve(Version('2'), (app) =>
        app.setGlobalPrefix('api').enableVersioning(),
      );
      expect((await call('/api/v2/posts/1')).status).toBe(200);
      expect((await call('/api/posts/1')).status).toBe(404);
    });

    it('sets a version that a header names', async () => {
      const call = await serve(Version('2'), (app) =>
        app.enableVersioning({ type: VersioningType.HEADER, header: 'x-version' }),
      );
      expect((await call('/posts/1/', { headers: { 'x-version': '2' } })).status).toBe(200);
      expect((await call('/posts/1/', { headers: { 'x-version': '1' } })).status).toBe(404);
    });

    it('may answer from a guard by throwing a reply', async () => {
      const canActivate = () => {
        throw new TsRestResponseError(contract.get, { status: 404, body: { missing: 'post' } });
      };
      const call = await serve(UseGuards({ canActivate }));
      expect(await call('/posts/1')).toMatchObject({ status: 404, text: '{"missing":"post"}' });
    });
  },
);

describe.each(platforms)('on $platform', ({ start }) => {
  it("runs a wrapper above a router's decorator, and the guards on both sides of it", async () => {
    const ran: string[] = [];
    const guard = (name: string) => UseGuards({ canActivate: () => ran.push(name) > 0 });
    const wrap: MethodDecorator = (_owner, _key, { value, ...rest }: any) => ({
      ...rest,
      value: (...args: unknown[]) => (ran.push('wrapper'), value(...args)),
    });
    const decorators = [guard('above'), wrap, TsRestHandler(contract), guard('below')];
    const call = await start({ controllers: [controllerWith(decorators, () => router)] });
    expect((await call('/posts/1')).status).toBe(200);
    expect(ran).toEqual(['below', 'above', 'wrapper']);
  });
});

it.each([0, 1])(
  'validates the fields that multer has read, with its interceptor in place %i',
  async (index) => {
    const decorators = [TsRestHandler({ ...contract.add, contentType: 'multipart/form-data' })];
    decorators.splice(index, 0, UseInterceptors(FileInterceptor('picture')));
    const call = await startOnExpress({ controllers: [controllerWith(decorators, () => echo)] });
    const body = new FormData();
    body.set('title', 'a');
    body.set('picture', new File(['pixels'], 'a.png'));
    expect((await call('/posts', { method: 'POST', body })).body.body).toEqual({ title: 'a' });
  },
);
