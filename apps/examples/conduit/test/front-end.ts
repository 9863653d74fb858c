import { expect, test } from 'vitest';

export function frontEndTests(baseUrl: () => string) {
  const get = (path: string, method = 'GET') => fetch(baseUrl() + path, { method });

  test('every address of the front end gets its page, whose assets are there', async () => {
    const page = await (await get('/')).text();
    for (const path of ['/login?from=mail', '/article/a-slug', '/profile/a%2Fb.c/favorites']) {
      const response = await get(path);
      expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8');
      expect(await response.text()).toBe(page);
    }
    const assets = await Promise.all(
      page.match(/\/assets\/[^"]+/g)!.map((path) => get(path, 'HEAD')),
    );
    expect(assets.map(({ headers }) => headers.get('content-type')?.split(';')[0]).sort()).toEqual([
      'image/svg+xml',
      'text/css',
      'text/javascript',
    ]);
  });

  test.each(['/nowhere', '/api/nowhere', '/assets/gone.js', '/assets/..%2Fvite.config.ts'])(
    '%s is not found',
    async (path) => expect((await get(path)).status).toBe(404),
  );
}
