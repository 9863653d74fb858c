import { pageResponse } from '../../running';

export const GET = (): Response => pageResponse('/openapi.json');
