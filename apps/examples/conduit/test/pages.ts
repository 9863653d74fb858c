import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';

export function pageTests(baseUrl: () => string) {
  test('/openapi.json is a valid document of the 20 operations', async () => {
    const document = await (await fetch(`${baseUrl()}/openapi.json`)).json();
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    expect(Object.values(document.paths).flatMap((path) => Object.keys(path!))).toHaveLength(20);
    expect(document.paths['/api/articles'].post.security).toEqual([{ Token: [] }]);
    expect(document.paths['/api/articles'].get.security).toEqual([{ Token: [] }, {}]);
    expect(document.components.schemas.Article.properties.author).toEqual({
      $ref: '#/components/schemas/Profile',
    });
  });

  test('/docs carries its viewer, so it needs no network', async () => {
    const response = await fetch(`${baseUrl()}/docs`);
    const page = await response.text();
    expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8');
    expect(page.includes('SwaggerUIBundle')).toBe(true);
    expect(page.match(/^<(script|link)[^>]*="https?:.*/m)).toBeNull();
  });
}
