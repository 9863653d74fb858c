import { z } from 'zod';

// Otherwise the first schema tries `eval`, which the content security policy reports as an error.
z.config({ jitless: true });
