import { z } from 'zod';

const Extra = z.object({
  id: z.string().optional(),
  name: z.string().trim().min(1, 'Name the extra.'),
});

const Line = z.object({
  id: z.string().optional(),
  item: z.string().trim().min(1, 'Name the item.'),
  qty: z.int('Enter a whole number.').min(1, 'Order at least one.'),
  extras: z.array(Extra),
});

export const Order = z.object({
  customer: z.string().trim().min(1, 'Name the customer.'),
  lines: z.array(Line),
});
