import { config } from 'zod';

// Imported before any schema. Otherwise zod probes for eval, which the content policy refuses and reports.
config({ jitless: true });
