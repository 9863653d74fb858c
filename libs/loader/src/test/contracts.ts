/** A module whose contract has a route `GET /name` for each name. */
export const contractWith = (...paths: string[]) =>
  `import { z } from 'zod';
  const responses = { 200: z.object({ n: z.literal(1) }) };
  export const contract = { ${paths.map((path) => `${path}: { method: 'GET', path: '/${path}', responses }`)} };`;
