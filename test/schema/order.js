// One schema file, for the page and for the server.
import { z } from 'zod';
import { formSchema } from '../../src/schema/index.ts';

export const order = z.object({
  zip: z.string(),
  gift: z.boolean(),
  tip: z.number().optional(),
  photo: z.file().optional(),
  lines: z.array(z.object({ qty: z.number().min(1, 'Few') })).min(1, 'None'),
  emails: z.array(z.string()),
});

export const Order = formSchema(order);
