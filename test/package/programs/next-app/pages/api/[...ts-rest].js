import { createNextRouter } from 'tenon-rest/next';
import { contract, router } from '../../../validated.mjs';

export default createNextRouter(contract, router);
