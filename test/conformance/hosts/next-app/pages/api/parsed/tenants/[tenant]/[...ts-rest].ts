import { pagesRouter } from '../../../../../handlers';

export default pagesRouter('tuned');
