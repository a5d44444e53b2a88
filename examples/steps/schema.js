// The page and the server both import this.
import { formSchema } from 'formwire/schema';
import { z } from 'zod';

export const Shop = formSchema(
  z.object({
    name: z.string().trim().min(1, 'Name your shop.'),
    handle: z.string().regex(/^[a-z\d-]{3,30}$/, 'Use 3 to 30 small letters, digits or hyphens.'),
    owner: z.string().trim().min(1, 'Enter your name.'),
    email: z.email('Enter an address such as ada@example.org.'),
    plan: z.enum(['free', 'pro'], 'Choose a plan.'),
    terms: z.literal(true, 'Accept the terms to open a shop.'),
  }),
);
