import { createNextHandler } from 'tenon-rest/next';
import { contract, router } from '../../../../validated.mjs';

export const POST = createNextHandler(contract, router, {
  handlerType: 'app-router',
  basePath: '/app',
});
