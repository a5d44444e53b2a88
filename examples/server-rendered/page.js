// The server knows nothing of the page's script: it renders the form again to refuse it, and
// redirects when it has saved. So the page also works with JavaScript off.
import { readFile } from 'node:fs/promises';
import { readForm } from 'formwire/node';
import { formSchema } from 'formwire/schema';
import { z } from 'zod';

const Review = formSchema(
  z.object({
    author: z.string().trim().min(1, 'Enter your name.'),
    text: z
      .string()
      .trim()
      .min(1, 'Write a few words.')
      .refine((text) => !/https?:\/\//i.test(text), 'Links are not allowed.'),
  }),
);

const template = await readFile(new URL('template.html', import.meta.url), 'utf8');
const reviews = [{ author: 'Ada', text: 'The Yirgacheffe tastes of blueberries.' }];

const escapeHtml = (text = '') => `${text}`.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
const itemFor = ({ author, text }) => `<li><b>${escapeHtml(author)}</b> ${escapeHtml(text)}</li>`;

function render(status, sent = {}, issues = []) {
  const errorOf = (name) => issues.find(({ path }) => (path[0] ?? '') === name)?.message;
  const parts = {
    reviews: `<ul>${reviews.map(itemFor).join('')}</ul>`,
    author: escapeHtml(sent.author),
    text: escapeHtml(sent.text),
    authorError: escapeHtml(errorOf('author')),
    textError: escapeHtml(errorOf('text')),
    formError: escapeHtml(errorOf('')),
  };
  const body = template.replace(/{{(\w+)}}/g, (_, name) => parts[name]);
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "script-src 'self'",
  };
  return { status, body, headers };
}

export async function reviewsPage(request, { pathname }) {
  if (request.method !== 'POST') return render(200);
  const body = await readForm(request, { limits: { files: 0 } });
  const { value, issues } = await Review.parse(body);
  if (issues) return render(422, body.json(), issues);
  reviews.push(value);
  return { status: 303, headers: { location: pathname } };
}
