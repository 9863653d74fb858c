import { beforeAll, vi } from 'vitest';
import { describeHost } from '../test/api-suite';
import { serve } from './next';
import { buildIfNeeded } from './next-build';

beforeAll(() => {
  vi.stubEnv('NEXT_TELEMETRY_DISABLED', '1');
  return buildIfNeeded();
}, 600_000);

describeHost(serve);
