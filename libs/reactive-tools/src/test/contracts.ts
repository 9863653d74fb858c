/** A module that exports a contract under its own name. `fields` is the rest of its declaration. */
export const declare = (name: string, fields = "shape: { title: 'string' }") =>
  `import { contract, daysAgo, derive, max } from 'tenon-rest/reactive';
export const ${name.replace(/\W/g, '')} = contract({ name: '${name}', ${fields} });\n`;

export const configOf = (fields: string) =>
  `import { defineConfig } from 'tenon-rest/reactive/config';
export default defineConfig({ ${fields} });\n`;

export const PROFILE = `import { contract, daysAgo, derive, max } from 'tenon-rest/reactive';
import { z } from 'zod';

export const ProfileContract = contract({
  name: 'Profile',
  intent: 'Show a profile',
  params: { id: 'number' },
  input: { name: 'string' },
  shape: {
    user: { name: 'string', nick: 'string?', site: 'URL | null', joinedAt: 'Date' },
    posts: [{ tags: 'string[]', size: derive((ctx): number => ctx.tags.length) }],
    role: z.enum(['admin', 'guest']),
    note: z.string().optional(),
    status: derive((ctx) => (ctx.user.joinedAt > daysAgo(7) ? 'new' : 'old'), {
      preferredLayer: 'edge',
      dependencies: ['user.joinedAt'],
    }),
  },
  constraints: { latency: max('10s', { fallback: 'cachedVersion' }), availability: '99.9%' },
  reactivity: { realtime: ['status'], polling: [{ field: 'posts', interval: '30s' }] },
  versioning: { version: '1.0.0', deprecated: ['user.nick'] },
});
`;
