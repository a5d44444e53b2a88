// Each framework refuses its own form, and enhance shows what it says.
import { describe, expect, test } from 'vitest';
import { useSite } from './harness.js';

const MARKED = "[...form.querySelectorAll('[aria-invalid]')].map(({ name }) => name)";
const GENERAL = "form.querySelector('[data-error-for]').textContent";
const parts = [1, 2, 3, 4, 5].map((at) => `post[published_at(${at}i)]`);

describe.each([
  {
    name: 'Rails',
    options: ['forRails', '{ ...forRails, json: true }'],
    blank: ['post[title]', 'post[author_id]', ...parts, 'post[links_attributes][1][url]'],
    general: 'is not ready',
  },
  {
    name: 'Django',
    options: ['forDjango'],
    blank: ['title', 'published_0', 'published_1', 'links-1-url'],
    general: 'Not ready.',
    detailed: ['title', 'published_0', 'published_1'],
  },
  { name: 'Django', options: ['{ ...forDjango, json: true }'], blank: ['title', 'links-1-url'] },
  { name: 'WTForms', options: ['forDjango'], blank: ['title', 'links-1-url'] },
  { name: 'Laravel', options: ['forLaravel', '{ json: true }'], blank: ['title', 'links[1][url]'] },
  {
    name: 'Symfony',
    options: ['forLaravel'],
    blank: ['post[title]', 'post[links][1][url]'],
    detailed: ['post[title]', 'post[links][1][url]'],
  },
  { name: 'FastAPI', options: ['{ json: true }'], blank: ['title', 'links[1][url]'] },
])('$name', ({ name, options, blank, general = '', detailed }) => {
  const site = useSite(name);

  test.each(options)('with %s, each error is on the fields that were emptied', async (each) => {
    const page = await site.open('filled');
    await page.evaluate((names) => {
      const [form] = document.forms;
      form.noValidate = true;
      form.insertAdjacentHTML('beforeend', '<p data-error-for=""></p>');
      for (const name of names) form.elements[name].value = '';
    }, blank);
    await page.evaluate(`enhance(form, ${each}), form.requestSubmit()`);
    await expect
      .poll(() => page.evaluate(`[${MARKED}, ${GENERAL}]`), { timeout: 10_000 })
      .toEqual([blank, general]);

    if (!detailed) return;
    await page.evaluate(`showErrors(form, ${JSON.stringify(site.lastAnswer.detailed)}, ${each})`);
    expect(await page.evaluate(`[${MARKED}, ${GENERAL}]`)).toEqual([detailed, general]);
  });
});
