// The default of errorSelector, on the markup that real frameworks render.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { livePages } from '../support/live-pages.js';
import { DJANGOS, pathOf } from './harness.js';

const open = await livePages(
  `export * from './src/connect/index.ts'; export * from './src/guard/index.ts'`,
  { tab: 'shared' },
);

const WORDS = 'Not <that> & no other';
const BOOTSTRAP = `<style>${readFileSync(pathOf('../libraries/node_modules/bootstrap/dist/css/bootstrap.min.css'))}</style>`;
const PHP = ['-d', 'error_reporting=E_ALL&~E_DEPRECATED'];

const rendered = (framework, command, ...args) =>
  Object.entries(JSON.parse(execFileSync(command, args, { cwd: pathOf('marks') }))).map(
    ([way, pages]) => [`${framework}, ${way}`, ...pages],
  );
const form = (html, more = '') =>
  `<form method=post ${more}><input name=name>${html}<input name=note></form>`;
const bootstrap = (more) =>
  form(`<div><input name=title class="form-control ${more}"><div class=invalid-feedback>Not &lt;that> &amp; no other</div></div>
    <div><input name=city class=form-control><div class=invalid-feedback>Name a city</div></div>`);

const PAGES = [
  ...DJANGOS.flatMap(([name, python]) => rendered(name, python, '-B', 'django_forms.py')),
  ...rendered('Rails', 'ruby', 'rails_forms.rb'),
  ...rendered('Laravel', 'php', ...PHP, 'laravel_forms.php'),
  ...rendered('Symfony', 'php', ...PHP, 'symfony_forms.php'),
  ['Bootstrap', bootstrap(''), bootstrap('is-invalid')],
  [
    'ASP.NET, as its manual has it',
    form('<input name=title><span class=field-validation-valid data-valmsg-for=title></span>'),
    form(
      '<span class=field-validation-error data-valmsg-for=title>Not &lt;that> &amp; no other</span><input name=title class=input-validation-error>',
    ),
  ],
];

const ERRORS = {
  'Rails, scaffold': { message: 'Title is not <that> & no other' },
  'Rails, no list': { message: 'Invalid value' },
  'Symfony, bootstrap_4': { message: `Error ${WORDS}` },
  'Laravel, list above the form': { name: '' },
};

const html = (page) => (_, response) =>
  void response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html>${page}`);

/** What `connect` makes of an answer to the form in `page`. */
async function answered(page, answer, options = '{}') {
  const opened = await open(page, `var order = connect(form, ${options})`, html(answer));
  await opened.page.fill('[name*=title]', 'bad');
  await opened.page.evaluate('form.requestSubmit()');
  await opened.poll('order.state.status').toMatch(/invalid|done|failed/);
  return opened;
}

async function isDirtyAtLoad(page, options = '{}') {
  const opened = await open(page, `var order = guard(form, ${options})`);
  return opened.page.evaluate('order.ready.then(() => order.state.dirty)');
}

describe.each(PAGES)('%s', (way, blank, refused) => {
  test('a refusal has the words of the server, at their field', async () => {
    const { poll } = await answered(blank, refused);
    await poll('order.state').toMatchObject({
      status: 'invalid',
      dirty: true,
      errors: [{ name: expect.stringContaining('title'), message: WORDS, ...ERRORS[way] }],
    });
  });

  test('the blank form is no refusal', async () => {
    const { poll } = await answered(blank, blank);
    await poll('order.state').toMatchObject({ status: 'done', errors: [] });
    expect(await isDirtyAtLoad(blank)).toBe(false);
  });

  // Only the note of a post ties a list outside any form to one.
  if (way.includes('above')) return;
  test('a page that loads with the refusal is unsaved', async () => {
    expect(await isDirtyAtLoad(refused)).toBe(true);
  });
});

test.each([
  ['empty', '<ul class=errorlist> <li></li> </ul>'],
  ['hidden', '<ul class=errorlist hidden><li>No</li></ul>'],
  ['hidden by its style', '<div id=error_explanation style="display: none">No</div>'],
  ['in a hidden box', '<div class="alert alert-danger d-none"><ul><li>No</li></ul></div>'],
  [
    'hidden by a stylesheet',
    '<style>.later { display: none }</style><p class="errorlist later">No</p>',
  ],
  ['in a template', '<template><p class=errorlist>No</p></template>'],
  ['a warning', '<div class="alert alert-danger">This cannot be undone.</div>'],
])('a mark that is always there is no error: %s', async (_, mark) => {
  const page = form(`<input name=title>${mark}`);
  const { poll } = await answered(BOOTSTRAP + page, page);
  await poll('order.state').toMatchObject({ status: 'done', errors: [] });
  expect(await isDirtyAtLoad(BOOTSTRAP + page)).toBe(false);
});

test('an error in a closed tab is one', async () => {
  const tab = '<section hidden><ul class=errorlist><li>No</li></ul><input name=title></section>';
  expect(await isDirtyAtLoad(form(tab))).toBe(true);
});

test('errorSelector takes the place of the default', async () => {
  const [own, django] = ['oops', 'errorlist'].map((name) =>
    form(`<input name=title><p class=${name}>No</p>`),
  );
  const options = "{ errorSelector: '.oops' }";
  const { poll } = await answered(form('<input name=title>'), own, options);
  await poll('order.state.errors').toEqual([{ name: 'title', message: 'No' }]);
  expect(await isDirtyAtLoad(own, options)).toBe(true);
  expect(await isDirtyAtLoad(django, options)).toBe(false);
  expect(await isDirtyAtLoad(django, "{ errorSelector: '' }")).toBe(false);
});

test.each([
  ['with no class', '', '{}', 'form-control', 'formwire-error'],
  [
    'with invalidClass',
    '',
    "{ invalidClass: 'is-invalid' }",
    'form-control is-invalid',
    'invalid-feedback',
  ],
  [
    'with data-invalid-class',
    'data-invalid-class="is-invalid x"',
    '{}',
    'form-control is-invalid x',
    'invalid-feedback',
  ],
])("an error in Bootstrap's feedback is seen, once: %s", async (_, more, options, classes, box) => {
  const field = (text) =>
    `<div><input name=title class=form-control><div class=invalid-feedback data-error-for=title>${text}</div></div>`;
  const { page } = await answered(BOOTSTRAP + form(field(''), more), form(field('Taken')), options);
  const seen = page.getByText('Taken').filter({ visible: true });
  expect(await seen.evaluateAll((all) => all.map(({ className }) => className))).toEqual([box]);
  expect(await page.getAttribute('[name=title]', 'class')).toBe(classes);
  await page.fill('[name=title]', 'Good');
  expect([await seen.count(), await page.getAttribute('[name=title]', 'class')]).toEqual([
    0,
    'form-control',
  ]);
});
