import { Readable } from 'node:stream';
import { Catch, Logger, StreamableFile, UseFilters } from '@nestjs/common';
import { eventStream, TsRestResponseError } from 'tenon-rest';
import { TsRest, TsRestException, TsRestHandler } from 'tenon-rest/nest';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { controllerWith, platforms, routeAt } from './test/fixtures';

const events = routeAt('/', { responses: { 200: eventStream(z.string()) } });
const failure = new Error('the source failed');

/** A body that throws once `fail` is called. */
function failing(thrown: unknown = failure) {
  let fail!: () => void;
  const failed = new Promise<void>((resolve) => (fail = resolve));
  async function* chunks() {
    yield 'first';
    await failed;
    throw thrown;
  }
  return { body: chunks(), fail };
}

/** A filter that answers as most do, with no look at `headersSent`. */
function answeringFilter(caught: unknown[]) {
  class Filter {
    async catch(error: unknown, host: any) {
      host.getArgByIndex(1).status(500).send({ failed: true });
      caught.push(error);
    }
  }
  Catch()(Filter);
  return UseFilters(new Filter());
}

describe.each(platforms)('a stream that fails midway on $platform', ({ start }) => {
  afterEach(() => void vi.restoreAllMocks());

  async function expectBroken(
    decorators: MethodDecorator[],
    method: () => unknown,
    fail: () => void,
  ) {
    const { url } = await start({ controllers: [controllerWith(decorators, method)] });
    const reply = await fetch(url);
    fail();
    await expect(reply.text()).rejects.toThrow();
  }

  it.each([
    ['a router', TsRestHandler({ events }), (reply: any) => ({ events: () => reply })],
    ['one route', TsRestHandler(events), (reply: any) => () => reply],
    ['the method style', TsRest(events), (reply: any) => reply],
    [
      'a StreamableFile',
      TsRest(routeAt('/')),
      ({ body }: any) => ({ status: 200, body: new StreamableFile(Readable.from(body)) }),
    ],
  ])("goes to the method's filters, from %s", async (_name, decorator, giving) => {
    const caught: unknown[] = [];
    const { body, fail } = failing();
    const method = () => giving({ status: 200, body });
    await expectBroken([answeringFilter(caught), decorator], method, fail);
    await vi.waitFor(() => expect(caught).toEqual([failure]));
  });

  it.each([
    ['no filter', failure, false],
    ['a thrown reply', new TsRestResponseError(events, { status: 200, body: 1 } as never), false],
    ['the body of a TsRestException', failure, true],
  ])('is logged once, with %s', async (_name, thrown, isException) => {
    const log = vi.spyOn(Logger.prototype, 'error').mockImplementation(() => {});
    const { body, fail } = failing(thrown);
    const reply = { status: 200, body };
    const handler = () =>
      isException ? Promise.reject(new TsRestException(events, reply as never)) : reply;
    await expectBroken([TsRestHandler(events)], () => handler, fail);
    await vi.waitFor(() => expect(log.mock.calls).toEqual([[thrown]]));
  });

  it('is not reported when the client has left', async () => {
    const caught: unknown[] = [];
    const { body, fail } = failing();
    let signal!: AbortSignal;
    const handler = (args: any) => ((signal = args.signal), { status: 200, body });
    const Api = controllerWith([answeringFilter(caught), TsRestHandler(events)], () => handler);
    await (await fetch((await start({ controllers: [Api] })).url)).body!.cancel();
    await vi.waitFor(() => expect(signal.aborted).toBe(true), 20_000);
    fail();
    await new Promise((resolve) => setImmediate(resolve));
    expect(caught).toEqual([]);
  });
});
