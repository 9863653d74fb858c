import { describeHost } from '../test/api-suite';
import { serve } from './express';

describeHost(serve);
