import { describeHost } from '../test/api-suite';
import { serve } from './fastify';

describeHost(serve);
