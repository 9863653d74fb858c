import { pagesRouter } from '../../../handlers';

export const config = { api: { bodyParser: false } };
export default pagesRouter('main');
