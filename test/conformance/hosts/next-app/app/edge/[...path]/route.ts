import { fetchRouter } from '../../../handlers';

export const runtime = 'edge';

const handler = fetchRouter('/edge', 'app-router');
export {
  handler as DELETE,
  handler as GET,
  handler as HEAD,
  handler as OPTIONS,
  handler as PATCH,
  handler as POST,
  handler as PUT,
};
