import { randomUUID } from 'node:crypto';
import { initClient, tsRestFetchApi } from 'tenon-rest';
import { expect } from 'vitest';
import { contract, type NewArticle } from '../contract';

export const PASSWORD = 'correct horse';
export const TIMESTAMP = expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/);

export const unique = (prefix: string) => `${prefix}-${randomUUID().slice(0, 8)}`;

/** Checks a response's status, and gives the body that goes with it. */
export async function bodyOf<R extends { status: number; body: unknown }, S extends R['status']>(
  call: Promise<R>,
  status: S,
) {
  const response = await call;
  expect(response.status, JSON.stringify(response.body)).toBe(status);
  return response.body as Extract<R, { status: S }>['body'];
}

export async function expectError(
  call: Promise<{ status: number; body: unknown }>,
  status: number,
  key: string,
  message: string,
) {
  expect(await bodyOf(call, status)).toEqual({ errors: { [key]: [message] } });
}

/** Ways to call a running Conduit. Every name is new, so tests can share a database. */
export function conduitAt(baseUrl: () => string) {
  const client = (token?: string) =>
    initClient(contract, {
      baseUrl: baseUrl(),
      baseHeaders: token ? { authorization: `Token ${token}` } : {},
      // Holds every response to the contract. `validateResponse` would hide extra members.
      api: async (request) => {
        const response = await tsRestFetchApi(request);
        const declared = request.route.responses[response.status] as any;
        expect(declared, `${response.status} is declared`).toBeDefined();
        const isJson = response.status !== 204 && !(Symbol.asyncIterator in Object(response.body));
        if (isJson) expect(declared.parse(response.body)).toEqual(response.body);
        return response;
      },
    });

  /** For requests that the typed client would not make. */
  async function send(method: string, path: string, body?: unknown, authorization?: string) {
    const response = await fetch(baseUrl() + path, {
      method,
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...(authorization && { authorization }),
      },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
  }

  async function signUp(username = unique('user')) {
    const fields = { username, email: `${unique('mail')}@example.com`, password: PASSWORD };
    const { user } = await bodyOf(client().users.register({ body: { user: fields } }), 201);
    const api = client(user.token);
    return {
      ...user,
      api,
      profile: { username, bio: null, image: null, following: false },
      send: (method: string, path: string, body?: unknown) =>
        send(method, path, body, `Token ${user.token}`),
      async publish(fields: Partial<NewArticle> = {}) {
        const article = { title: 'A title', description: 'In brief', body: 'In full', ...fields };
        return (await bodyOf(api.articles.create({ body: { article } }), 201)).article;
      },
    };
  }

  return { client, send, signUp };
}

export type Api = ReturnType<typeof conduitAt>;
export type TestUser = Awaited<ReturnType<Api['signUp']>>;
