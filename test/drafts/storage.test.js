// Whose a draft is, when it goes, and what happens where the storage fails.
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { clearDrafts } from '../../src/state/index.ts';
import { text } from '../support/markup.js';
import { button, edit, list } from '../support/rows-markup.js';
import { ENTRIES, sleep, visitsBy, webStorage } from '../support/visits.js';

const DAY = 864e5;
const FORM = `${text('title')}<textarea name=body></textarea>`;
const draftText = (days, rest) =>
  JSON.stringify({
    version: 1,
    savedAt: Date.now() - days * DAY,
    parts: { title: { entries: [['title', 'Old']] } },
    ...rest,
  });
const keysIn = ({ items }) => [...items.keys()].sort();
const shows = (job, state) => vi.waitFor(() => expect(job.state).toMatchObject(state), 10_000);

function addToPage(html) {
  document.body.insertAdjacentHTML('beforeend', html);
  const element = document.body.lastElementChild;
  onTestFinished(() => element.remove());
  return element;
}

describe.each(ENTRIES)('%s', (entry) => {
  describe('a user', () => {
    test('opens only their own draft, and none that has no owner', async () => {
      const { visit } = visitsBy(entry);
      const users = [undefined, 'ada', 7];
      for (const user of users) {
        const { fields } = await visit(FORM, { user });
        expect(fields.title.value).toBe('');
        edit(fields.title, `By ${user}`);
      }
      for (const user of users) {
        expect((await visit(FORM, { user })).fields.title.value).toBe(`By ${user}`);
      }
    });

    test('is named by the page, and keeps what they typed when it names another', async () => {
      const { visit } = visitsBy(entry);
      const meta = addToPage('<meta name=formwire-user content=ada>');
      const { fields } = await visit(FORM);
      edit(fields.title, 'Private');
      meta.content = 'bo';
      expect((await visit(FORM)).fields.title.value).toBe('');
      expect((await visit(FORM, { user: 'ada' })).fields.title.value).toBe('Private');
    });
  });

  describe('clearing', () => {
    const FOREIGN = [
      ['formwire:theme', 'dark'],
      ['lookalike', '{"version":1,"savedAt":1,"parts":{}}'],
      ['other', '{"version":3}'],
    ];

    test('removes drafts and nothing else, and a form stores again only for an edit', async () => {
      const storage = webStorage([
        ...FOREIGN,
        ['formwire:/a#0', draftText(1)],
        ['formwire:/b#0', '{"version":1,"sav'],
        ['given key', draftText(1)],
      ]);
      const { visit, leave } = visitsBy(entry, { storage });
      const { fields } = await visit(FORM);
      edit(fields.title, 'Private');
      clearDrafts({ storage });
      dispatchEvent(new Event('pagehide'));
      await sleep(200);
      expect([[...storage.items], fields.title.value]).toEqual([FOREIGN, 'Private']);
      edit(fields.body, 'More');
      leave();
      expect(keysIn(storage)).toContain('k');
    });

    test("removes one user's", async () => {
      const { visit, leave, storage } = visitsBy(entry);
      for (const user of [undefined, 7, 'bo'])
        edit((await visit(FORM, { user })).fields.title, 'x');
      clearDrafts({ storage, user: 7 });
      leave();
      expect(keysIn(storage)).toEqual(['k', 'k|bo']);
    });

    test('refuses a storage that cannot list its keys', () =>
      expect(() => clearDrafts({ storage: { getItem() {} } })).toThrow(/length and key/));

    test.each([
      ['<a data-formwire-clear><b>Sign out</b></a>', (mark) => mark.firstChild.click(), 0],
      ['<form data-formwire-clear><b></b></form>', (mark) => mark.requestSubmit(), 0],
      ['<form data-formwire-clear><b></b></form>', (mark) => mark.firstChild.click(), 2],
    ])('by %s, %#', async (html, use, left) => {
      const storage = webStorage([['formwire:/a#0', draftText(1)]]);
      localStorage.setItem('formwire:/b#0', draftText(1));
      onTestFinished(() => localStorage.clear());
      const { visit, leave } = visitsBy(entry, { storage });
      edit((await visit(FORM)).fields.title, 'Private');
      const mark = addToPage(html);
      mark.addEventListener('submit', (event) => event.preventDefault());
      use(mark);
      leave();
      expect([storage.length, localStorage.length]).toEqual([left, left / 2]);
    });
  });

  describe('the sweep', () => {
    const KEPT = [
      ['formwire:/fresh#0', draftText(29)],
      ['formwire:/lasting#0', draftText(50, { maxAge: 60 * DAY })],
      ['formwire:/offer#0', draftText(50, { earlier: [JSON.parse(draftText(1))] })],
      ['formwire:/newer#0', draftText(50, { version: 2 })],
      ['given key, of unknown age', draftText(50)],
      ['other', '{"version":1,"savedAt":1,"maxAge":1,"parts":{}}'],
    ];
    const old = (count) =>
      Array.from({ length: count }, (_, at) => [`formwire:/${at}#0`, draftText(31)]);

    test('removes the expired drafts of any page, a few in each task', async () => {
      const storage = webStorage([
        ...old(500),
        ...KEPT,
        ['given key', draftText(2, { maxAge: DAY })],
        ['formwire:/sent#0', draftText(2, { sent: true })],
      ]);
      let [inTask, most] = [0, 0];
      const { getItem } = storage;
      storage.getItem = (key) => {
        if (!inTask) queueMicrotask(() => (inTask = 0));
        most = Math.max(most, ++inTask);
        return getItem(key);
      };
      await visitsBy(entry, { storage }).visit(FORM);
      await vi.waitFor(() => expect([...storage.items]).toEqual(KEPT), 20_000);
      expect(most).toBeLessThanOrEqual(50);
    });

    test('makes room in a full storage', async () => {
      const storage = webStorage([...old(20), ...KEPT]);
      storage.quota = storage.used;
      const { visit, leave, errors } = visitsBy(entry, { storage });
      edit((await visit(FORM)).fields.title, 'Mine');
      leave();
      expect([errors, keysIn(storage).length]).toEqual([[], KEPT.length + 1]);
    });

    test("goes by the age that a draft's own page allows", async () => {
      const { visit, leave, storage } = visitsBy(entry, { maxAge: Infinity });
      edit((await visit(FORM)).fields.title, 'Mine');
      leave();
      const aged = storage.getItem('k').replace(/"savedAt":\d+/, '"savedAt":1');
      const later = webStorage([['k', aged], ...old(1)]);
      await visit(FORM, { key: 'elsewhere', maxAge: DAY, storage: later });
      await vi.waitFor(() => expect(keysIn(later)).toEqual(['k']), 10_000);
    });

    test('spares what a form of this page would open', async () => {
      const storage = webStorage([['formwire:/ancient#0', draftText(70)], ...old(1)]);
      await visitsBy(entry, { storage, maxAge: 60 * DAY }).visit(FORM);
      await vi.waitFor(() => expect(keysIn(storage)).toEqual(['formwire:/0#0']), 10_000);
    });
  });

  describe('a storage that fails', () => {
    test('keeps what fits beside a paste that does not, in a row too', async () => {
      const { visit, errors } = visitsBy(entry, { storage: webStorage([], 5000) });
      const html = FORM + list('r', (key) => text(`r[${key}][a]`) + text(`r[${key}][b]`));
      const { form, fields, job } = await visit(html);
      button(form, 'add', 0, 'r').click();
      for (const name of ['body', 'r[0][a]']) edit(fields[name], 'x'.repeat(6000));
      for (const name of ['title', 'r[0][b]']) edit(fields[name], 'Small');
      await shows(job, { storageError: 'full' });
      expect(errors[0].name).toBe('QuotaExceededError');
      expect((await visit(html)).sent()).toBe('title=Small&body=&r[0][a]=&r[0][b]=Small');
    });

    test('only offers the older text of a field that has outgrown it', async () => {
      const { visit, storage } = visitsBy(entry, { storage: webStorage([], 5000) });
      const first = await visit(FORM);
      edit(first.fields.body, 'Older');
      await vi.waitFor(() => expect(storage.length).toBe(1));
      edit(first.fields.body, 'x'.repeat(6000));
      await shows(first.job, { storageError: 'full' });
      edit(first.fields.title, 'Latest');
      const { job, sent } = await visit(FORM);
      expect([sent(), job.state.draft]).toEqual(['title=Latest&body=', 'offered']);
      await job.restoreDraft();
      expect(sent()).toBe('title=Latest&body=Older');
    });

    test.each([
      ['is full to the last character', (storage) => (storage.quota = storage.used), 'full'],
      ['takes nothing more', (storage) => (storage.setItem = () => JSON.parse('')), 'blocked'],
    ])('passes nothing stale off as new once it %s', async (_, fail, storageError) => {
      const { visit, storage } = visitsBy(entry);
      const { fields, job } = await visit(FORM);
      edit(fields.title, 'Older');
      await vi.waitFor(() => expect(storage.length).toBe(1));
      fail(storage);
      edit(fields.title, 'The latest');
      await shows(job, { storageError });
      expect((await visit(FORM)).fields.title.value).toBe('');
    });

    test('keeps a draft that has only been opened', async () => {
      const { visit, leave, storage } = visitsBy(entry, { conflicts: 'ask' });
      edit((await visit(FORM)).fields.title, 'Mine');
      leave();
      storage.setItem = () => JSON.parse('');
      (await visit(text('title', 'Theirs'))).form.click();
      dispatchEvent(new Event('pagehide'));
      expect((await visit(text('title', 'Theirs'))).job.state.conflicts).toHaveLength(1);
    });

    test('is well again once all fits', async () => {
      const { visit, storage } = visitsBy(entry, { storage: webStorage([], 5000) });
      const { fields, job } = await visit(FORM);
      edit(fields.body, 'Short');
      await vi.waitFor(() => expect(storage.length).toBe(1));
      edit(fields.body, 'x'.repeat(6000));
      await shows(job, { storageError: 'full' });
      edit(fields.body, 'Short');
      await shows(job, { storageError: undefined });
      const next = await visit(FORM);
      expect([next.fields.body.value, next.job.state.draft]).toEqual(['Short', 'restored']);
    });

    test.each([
      ['blocked', { getItem: () => JSON.parse('') }],
      ['blocked', webStorage([['k', '{"version":2}']])],
      ['damaged', { ...webStorage(), getItem: () => '{"version":1,"sav' }],
    ])('says that it is %s, and the form works', async (storageError, storage) => {
      const { job, fields, save, sent } = await visitsBy(entry, { storage }).visit(FORM);
      await shows(job, { storageError });
      edit(fields.title, 'Mine');
      await save();
      expect(sent()).toBe('title=Mine&body=');
    });

    test('has a draft whose optional keys are damaged', async () => {
      const part = { entries: [['title', 'Old']], was: 7, labels: 'x', options: [null] };
      const storage = webStorage([['k', draftText(1, { parts: { title: part } })]]);
      const { fields } = await visitsBy(entry, { storage, notice: true }).visit(FORM);
      expect(fields.title.value).toBe('Old');
    });
  });
});
