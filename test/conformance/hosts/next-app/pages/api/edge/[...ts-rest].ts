import { fetchRouter } from '../../../handlers';

export const config = { runtime: 'edge' };
export default fetchRouter('/api/edge', 'pages-router-edge');
