import { describeHost } from '../test/api-suite';
import { serve } from './nest';

describeHost(serve);
