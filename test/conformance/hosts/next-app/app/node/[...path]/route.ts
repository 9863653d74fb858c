import { fetchRouter } from '../../../handlers';

const handler = fetchRouter('/node', 'app-router');
export {
  handler as DELETE,
  handler as GET,
  handler as HEAD,
  handler as OPTIONS,
  handler as PATCH,
  handler as POST,
  handler as PUT,
};
