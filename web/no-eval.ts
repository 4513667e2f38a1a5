import { z } from 'zod';

// The content security policy forbids eval, which zod tries as it builds a schema.
z.config({ jitless: true });
