// The page and the server both import this.
import { formSchema } from 'formwire/schema';
import { z } from 'zod';

const Line = z.object({
  id: z.string().optional(),
  item: z.string().trim().min(1, 'Name the item.'),
  qty: z.int('Enter a whole number.').min(1, 'Order at least one.'),
  price: z.number('Enter a price.').min(0, 'Enter 0 or more.').multipleOf(0.01, 'Use whole cents.'),
});

export const Invoice = formSchema(
  z.object({
    customer: z.string().trim().min(1, 'Name the customer.'),
    due: z.iso.date('Choose a date.'),
    lines: z.array(Line).min(1, 'Add a line.'),
    note: z.string(),
  }),
);
