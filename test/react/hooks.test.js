// The hooks in React 18 and 19, in Strict Mode.
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { bundle, open, VERSIONS } from './app.js';

const lineOf = (id, sku) => ({ id, sku });
const ONE = {
  id: '1',
  title: 'One',
  note: 'First',
  lines: [lineOf('a', 'Tea'), lineOf('b', 'Jam')],
};
const TWO = { id: '2', title: 'Two', note: 'Second', lines: [lineOf('c', 'Oat')] };
const textOf = ({ title, note, lines }) =>
  [
    `title=${title} note=${note}`,
    ...lines.map(({ id, sku }, at) => `lines[${at}][id]=${id} lines[${at}][sku]=${sku}`),
  ].join(' ');

/** `set(props)` renders it anew. `title` and each `sku` are controlled, and the rest are not. */
const APP = `import { memo, StrictMode, Suspense, useState } from 'react';
  import { useConnection, useRows } from 'formwire/react';
  const page = Object.assign(globalThis, { saves: [], answers: [], rowRenders: 0 });
  function Controlled({ name }) {
    const [value, setValue] = useState('');
    return <input name={name} value={value} onChange={(event) => setValue(event.target.value)} />;
  }
  function Line({ row }) {
    page.rowRenders++;
    return <p {...row.props}><input type="hidden" name={row.name('id')} /><Controlled name={row.name('sku')} /></p>;
  }
  const MemoLine = memo(Line);
  function Lines({ order, isMemo }) {
    const Row = isMemo ? MemoLine : Line;
    return (page.lines = useRows(order, 'lines')).rows.map((row) => <Row key={row.key} row={row} />);
  }
  function Suspend() {
    throw new Promise(() => {});
  }
  function App(first) {
    const [{ formKey = 1, hidden = [], reads, isMemo, isSuspended, label, owners, answer, ...options }, set] = useState(first);
    page.set = (next) => set((last) => ({ ...last, ...next }));
    const order = (page.order = useConnection({
      ...options,
      send(data, { changes }) {
        page.saves.push({ to: options.record?.id, label, changes });
        if (answer) return new Promise((resolve) => page.answers.push(() => resolve({ ...data, ...answer })));
        return options.delay && new Promise((resolve) => page.answers.push(resolve));
      },
    }));
    return <Suspense>
      {formKey && <form key={formKey} ref={order.ref} id="order">
        <Controlled name="title" />
        {!hidden.includes('note') && <input name="note" />}
        {!hidden.includes('lines') && <Lines order={order} isMemo={isMemo} />}
        {owners && <select name="owner">{owners.map((owner) => <option key={owner}>{owner}</option>)}</select>}
        <button>Save</button>
        {reads && <output>{String(order.state[reads])}</output>}
      </form>}
      {isSuspended && <Suspend />}
    </Suspense>;
  }
  const elementFor = (props) => <StrictMode><App {...props} /></StrictMode>;`;

describe.each(VERSIONS)('React %i', (react) => {
  async function start(props, mode) {
    const page = await open(
      `${APP} import { createRoot } from 'react-dom/client';
      (page.root = createRoot(app)).render(elementFor(${JSON.stringify(props)}));`,
      { react, mode },
    );
    await page.until('!!window.set').toBe(true);
    page.set = (next) => page.evaluate((given) => window.set(given), next);
    page.shows = (record) => page.holds(textOf(record));
    /** A submit waits for a write to settle, so it may not have been sent yet. */
    page.answer = async () => {
      await page.until('answers.length').toBeGreaterThan(0);
      await page.evaluate('answers.shift()()');
    };
    page.isDirty = (dirty) => page.until('order.state.dirty').toBe(dirty);
    return page;
  }

  test('is rendered on a server, and hydrated', async () => {
    const props = JSON.stringify({ record: ONE, reads: 'dirty', draft: { notice: true } });
    const server = await bundle(
      `${APP} import { renderToString } from 'react-dom/server'; export const html = renderToString(elementFor(${props}));`,
      { react, platform: 'node' },
    );
    const [module, logged] = [{}, []];
    const console = { error: (text) => logged.push(text), warn: (text) => logged.push(text) };
    new Function('module', 'require', 'console', 'globalThis', server)(
      module,
      createRequire(import.meta.url),
      console,
      Object.create(globalThis),
    );
    const { html } = module.exports;
    expect([html, logged]).toEqual([expect.stringContaining('<output>false</output>'), []]);
    const page = await open(
      `${APP} import { hydrateRoot } from 'react-dom/client'; hydrateRoot(app, elementFor(${props}));`,
      { react, html },
    );
    await page.holds(textOf(ONE));
    await page.field('lines[1][sku]').fill('Fig');
    await page.getByText('true').waitFor();
    await page.reload();
    await page.holds(textOf({ ...ONE, lines: [ONE.lines[0], lineOf('b', 'Fig')] }));
    await page.getByText('true').waitFor();
  });

  test('takes new options at each render, and is not connected again', async () => {
    const page = await start({ record: ONE, label: 'old' });
    await page.shows(ONE);
    await page.field('note').fill('Mine');
    await page.evaluate('var before = order');
    await page.set({ label: 'new', record: ONE });
    await page.press('Save');
    await page.until('saves').toEqual([{ to: '1', label: 'new', changes: { note: 'Mine' } }]);
    expect(await page.evaluate('before.load === order.load && before.ref === order.ref')).toBe(
      true,
    );
  });

  test('has a form that mounts late, and one that takes its place', async () => {
    const page = await start({ formKey: null, draft: true, record: ONE });
    await page.evaluate('void order.validate().then((result) => (window.isValid = result))');
    await page.set({ formKey: 1 });
    await page.shows(ONE);
    await page.field('title').fill('Saved');
    await page.press('Save');
    await page.isDirty(false);
    await page.field('note').fill('Drafted');
    await page.evaluate('lines.remove(lines.rows[0].key)');
    await page.set({ formKey: 2 });
    await page.until('order.state.draft').toBe('restored');
    await page.shows({ title: 'Saved', note: 'Drafted', lines: ONE.lines.slice(1) });
    await page.set({ record: { id: '3' } });
    await page.shows({ title: '', note: '', lines: [] });
    expect(await page.evaluate('typeof isValid')).toBe('boolean');
  });

  test('keeps the edits of a form that Suspense hides', async () => {
    const page = await start({ record: ONE });
    await page.shows(ONE);
    await page.field('note').fill('Mine');
    for (const isSuspended of [true, false]) {
      await page.set({ isSuspended });
      await page.field('note').waitFor({ state: isSuspended ? 'hidden' : 'visible' });
    }
    await page.press('Save');
    await page.until('saves.map(({ changes }) => changes)').toEqual([{ note: 'Mine' }]);
  });

  test("gives a field and a list that mount late the record's values", async () => {
    const page = await start({ record: ONE, hidden: ['note', 'lines'] });
    await page.holds('title=One');
    await page.set({ hidden: [] });
    await page.shows(ONE);
    await page.field('title').fill('Mine');
    await page.until('order.state.changed').toEqual(['title']);
    await page.field('lines[0][sku]').fill('Fig');
    await page.set({ hidden: ['lines'] });
    await page.holds('title=Mine note=First');
    await page.set({ hidden: [] });
    await page.shows({ ...ONE, title: 'Mine', lines: [lineOf('a', 'Fig'), ONE.lines[1]] });
    await page.until('order.state.changed').toEqual(['title', 'lines[0][sku]']);
  });

  test("writes a refetch beside the user's edits, and keeps each row's key", async () => {
    const page = await start({ record: ONE });
    await page.shows(ONE);
    const keys = await page.evaluate('lines.rows.map(({ key }) => key)');
    await page.field('title').fill('Mine');
    const theirs = {
      id: '1',
      title: 'Theirs',
      note: 'New',
      lines: [lineOf('z', 'Fig'), lineOf('b', 'Jam')],
    };
    await page.set({ record: theirs });
    await page.shows({ ...theirs, title: 'Mine' });
    await page
      .until('[order.state.changed, lines.rows[1].key, document.activeElement.name]')
      .toEqual([['title'], keys[1], 'title']);
  });

  test('does not let a refetch of an earlier save undo a later one', async () => {
    const page = await start({ record: ONE });
    await page.shows(ONE);
    for (const title of ['Earlier', 'Later']) {
      await page.field('title').fill(title);
      await page.isDirty(true);
      await page.press('Save');
      await page.isDirty(false);
    }
    await page.set({ record: { ...ONE, title: 'Earlier', note: 'New' } });
    await page.shows({ ...ONE, title: 'Later', note: 'New' });
  });

  test('goes on from a new record to the saved one, with what was typed meanwhile, and to the next new one', async () => {
    const page = await start({ record: null, answer: { id: '9' } });
    await page.field('title').fill('Mine');
    await page.press('Save');
    await page.field('note').fill('Meanwhile');
    await page.set({ record: { id: '9', title: 'Mine', note: '' } });
    await page.answer();
    await page.until('[order.state.status, order.state.changed]').toEqual(['done', ['note']]);
    await page.press('Save');
    await page.until('saves[1]').toEqual({ to: '9', changes: { note: 'Meanwhile' } });
    await page.answer();
    await page.set({ record: null });
    await page.holds('title= note=');
  });

  test("takes a save's answer over a refetch that may be older", async () => {
    const page = await start({ record: ONE, answer: { id: '1' } });
    await page.shows(ONE);
    await page.field('note').fill('Mine');
    await page.press('Save');
    await page.answer();
    await page.until('order.state.status').toBe('done');
    await page.set({ record: { ...ONE, title: 'Older' } });
    await page.set({ record: { ...ONE, title: 'Older', note: 'Newer' } });
    await page.shows({ ...ONE, note: 'Newer' });
  });

  describe('after saves that were answered with the record', () => {
    const saved = (title) => ({ ...ONE, title });
    async function save(...titles) {
      const page = await start({ record: ONE });
      await page.shows(ONE);
      for (const title of titles) {
        await page.set({ answer: saved(title) });
        await page.field('title').fill(title);
        await page.isDirty(true);
        await page.press('Save');
        await page.answer();
        await page.isDirty(false);
      }
      return page;
    }

    test.each([
      ['another field', { ...saved('Later'), lines: [lineOf('a', 'Fig')] }],
      ['the saved field', saved('Theirs')],
    ])("writes the first refetch, with someone's later change of %s", async (_, theirs) => {
      const page = await save('Earlier', 'Later');
      await page.set({ record: theirs });
      await page.shows(theirs);
      await page.isDirty(false);
    });

    test.each(['One', 'Earlier'])('ignores a refetch that still has "%s"', async (title) => {
      const page = await save('Earlier', 'Later');
      await page.set({ record: { ...saved(title), note: 'Older' } });
      await page.set({ record: { ...saved('Later'), lines: [] } });
      await page.shows({ ...saved('Later'), lines: [] });
    });
  });

  test("gives a select the record's value when its option comes, and warns of a save before that", async () => {
    const page = await start({ record: { ...TWO, lines: [], owner: 'bo' }, owners: [''] });
    await page.holds('title=Two note=Second owner=');
    await page.press('Save');
    await expect
      .poll(() => page.logged.splice(0))
      .toEqual([expect.stringContaining('"owner" is saved without')]);
    await page.set({ owners: ['', 'ada', 'bo'] });
    await page.holds('title=Two note=Second owner=bo');
    await page.field('title').fill('Mine');
    await page.until('order.state.changed').toEqual(['title']);
  });

  test('autosaves nothing before its record has come', async () => {
    const page = await start({ autosave: { delay: 0 }, formKey: null });
    await page.evaluate('set({ record: undefined, formKey: 1 })');
    await page.field('note').fill('Early');
    await page.isDirty(true);
    await page.set({ record: ONE });
    await page.isDirty(false);
    await page.field('title').fill('Mine');
    await page.until('saves').toEqual([{ to: '1', changes: { title: 'Mine' } }]);
  });

  test("sends a record's last edits to its own address, when the next comes or the form goes", async () => {
    const page = await start({ record: ONE, autosave: { delay: 60_000 }, delay: true });
    await page.shows(ONE);
    await page.field('title').fill('A');
    await page.press('Save');
    await page.field('note').fill('B');
    await page.field('note').blur();
    await page.set({ record: TWO });
    await page.answer();
    await page.shows(TWO);
    await page.isDirty(false);
    await page.field('title').fill('C');
    await page.isDirty(true);
    await page.evaluate('root.unmount()');
    await page.until('saves').toEqual([
      { to: '1', changes: { title: 'A' } },
      { to: '1', changes: { note: 'B' } },
      { to: '2', changes: { title: 'C' } },
    ]);
  });

  test.each([
    ['reads no state', {}, [0, 0]],
    ['reads dirty, and has memo rows', { reads: 'dirty', isMemo: true }, [0, 0]],
    ['reads dirty', { reads: 'dirty' }, [500, 0]],
  ])(
    'a form of 1,000 controls that %s renders no row for a keystroke',
    async (_, props, renders) => {
      const lines = Array.from({ length: 500 }, (_, at) => lineOf(`${at}`, 'x'));
      // React's development build reads all of a prop, to log what has changed.
      const page = await start(
        {
          ...props,
          record: { ...ONE, lines },
          draft: true,
          validateOn: 'blur',
        },
        'production',
      );
      await page.until(`document.forms[0].elements['lines[499][sku]']?.value`).toBe('x');
      await page.evaluate('order.validate()');
      const counts = [];
      for (const names of [['lines[3][sku]'], ['lines[3][sku]', 'lines[400][sku]', 'note']]) {
        await page.evaluate('rowRenders = 0');
        for (const name of names) await page.field(name).pressSequentially('yz');
        await page
          .until(
            `document.forms[0].hasAttribute('data-dirty') && order.changes().lines[3].sku.length`,
          )
          .toBe(3 + 2 * counts.length);
        counts.push(await page.evaluate('rowRenders'));
      }
      // Only the first keystroke changes `dirty`.
      expect(counts).toEqual(renders);
    },
  );
});
