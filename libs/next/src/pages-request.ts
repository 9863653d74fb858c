import type { RequestHeaders } from '@tenon/core';
import { isPlainObject, type MaybePromise } from '@tenon/schema';
import { announcesBody, NodeRequest } from '@tenon/node';
import type { HostRequest } from 'tenon-rest/adapter';
import type { NextApiRequest, NextApiResponse } from 'next';
import type { Address } from './address';
import { checkWholeForm, isLeftAsText, restoreBytes } from './parsed-body';

const isBlank = (body: unknown): boolean =>
  body === '' || (isPlainObject(body) && !Object.keys(body).length);

/** An API route's request. It may be a test's mock, with nothing but `method`, `query` and `body`. */
export class PagesRequest extends NodeRequest<NextApiRequest, NextApiResponse> {
  constructor(
    req: NextApiRequest,
    res: NextApiResponse,
    private readonly address: Address,
  ) {
    super(req, res, address.params);
  }

  override get url(): string {
    return this.req.url ?? '';
  }

  override get headers(): RequestHeaders {
    return this.req.headers ?? {};
  }

  override get query(): string | object {
    return this.address.query;
  }

  override get parsedBody(): unknown {
    const { req } = this;
    if (this.#isMock) return req.body;
    // The parser makes `''` or `{}` of a request that has no body.
    if (!announcesBody(req) && isBlank(req.body)) return undefined;
    checkWholeForm(req.body, this.#contentType);
    return req.body;
  }

  override get bodyState(): HostRequest['bodyState'] {
    if (this.#isMock) return this.req.body === undefined ? 'absent' : 'parsed';
    return this.#text === undefined ? super.bodyState : 'unread';
  }

  override readBytes(limit: number): MaybePromise<Uint8Array> | undefined {
    const text = this.#text;
    return text === undefined ? super.readBytes(limit) : restoreBytes(text, this.headers);
  }

  /** Next's parser has applied its own limit, which an application may have raised. */
  get bodyLimit(): number | undefined {
    return this.#text === undefined ? undefined : Infinity;
  }

  get #isMock(): boolean {
    return !this.req.headers || typeof this.req.readableEnded !== 'boolean';
  }

  get #contentType(): string | undefined {
    return this.headers['content-type'] as string | undefined;
  }

  /** A body that the parser has only turned into text, which Tenon can still decode by its own rules. */
  get #text(): string | undefined {
    const body: unknown = this.req.body;
    const isRead = !this.#isMock && this.req.readableEnded && announcesBody(this.req);
    return isRead && isLeftAsText(body, this.#contentType) ? body : undefined;
  }
}
