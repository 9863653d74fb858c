const CONTRACT = `import { initContract } from 'tenon-rest';
import { z } from 'zod';

const c = initContract();

export const Post = z.object({ id: z.int(), title: z.string().min(1) }).meta({ id: 'Post' });

export const contract = c.router({
  listPosts: {
    method: 'GET',
    path: '/posts',
    query: z.object({ limit: z.int().min(1).max(100).default(20) }),
    responses: { 200: z.array(Post) },
  },
  getPost: {
    method: 'GET',
    path: '/posts/:id',
    pathParams: z.object({ id: z.int() }),
    responses: { 200: Post, 404: z.object({ message: z.string() }) },
  },
  createPost: {
    method: 'POST',
    path: '/posts',
    body: z.object({ title: Post.shape.title }),
    responses: { 201: Post },
  },
});
`;

const SERVER = `import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createNodeHandler } from 'tenon-rest/node';
import type { z } from 'zod';
import { contract, type Post } from './contract.js';

const posts: z.infer<typeof Post>[] = [];

const handler = createNodeHandler(contract, {
  listPosts: async ({ query }) => ({ status: 200, body: posts.slice(0, query.limit) }),
  getPost: async ({ params }) => {
    const post = posts.find(({ id }) => id === params.id);
    return post ? { status: 200, body: post } : { status: 404, body: { message: 'No such post' } };
  },
  createPost: async ({ body }) => {
    const post = { id: posts.length + 1, title: body.title };
    posts.push(post);
    return { status: 201, body: post };
  },
});

const server = createServer(handler).listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(\`Listening on http://127.0.0.1:\${(server.address() as AddressInfo).port}\`);
});
`;

const CLIENT = `import { initClient } from 'tenon-rest';
import { contract } from './contract.js';

const client = initClient(contract, { baseUrl: \`http://127.0.0.1:\${process.env.PORT ?? 3000}\` });

async function main(): Promise<void> {
  const created = await client.createPost({ body: { title: 'Hello, Tenon' } });
  if (created.status !== 201) throw new Error(\`The server answered \${created.status}\`);

  const found = await client.getPost({ params: { id: created.body.id } });
  if (found.status === 200) console.log(\`Post \${found.body.id}: \${found.body.title}\`);
}

void main();
`;

const TSCONFIG = {
  compilerOptions: {
    target: 'ES2022',
    module: 'NodeNext',
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ['src'],
};

const asJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

export const SOURCES: Record<string, string> = {
  'src/contract.ts': CONTRACT,
  'src/server.ts': SERVER,
  'src/client.ts': CLIENT,
};

/** What makes a folder a project. A folder that has one of these keeps its own. */
export const settingsFor = (name: string, version: string): Record<string, string> => ({
  'package.json': asJson({
    name,
    private: true,
    type: 'module',
    scripts: {
      start: 'tsx src/server.ts',
      client: 'tsx src/client.ts',
      typecheck: 'tsc',
      openapi: 'tenon openapi src/contract.ts -o openapi.json',
    },
    dependencies: { 'tenon-rest': `^${version}`, zod: '^4.1.0' },
    devDependencies: { '@types/node': '^20.19.0', tsx: '^4.20.0', typescript: '^5.9.0' },
  }),
  'tsconfig.json': asJson(TSCONFIG),
  '.gitignore': 'node_modules\n',
});
