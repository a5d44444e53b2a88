// One contact with the notice, and a colleague who changes it between the user's visits.
//
// The rule is that neither side's value is lost, or saved unseen. So after each step the form has
// just the user's edits on what the server held, and whatever both have changed is in the notice,
// with both values, until the user chooses. A save sends what the form shows.
import { expect } from 'vitest';
import { connect } from '../../src/connect/index.ts';
import { CHOICES, pick } from './contact-model.js';
import { contactServer, recordOf, UNKEPT } from './contact-server.js';
import { HOOKS } from './contact-tab.js';

const FIELDS = Object.keys(CHOICES).filter((name) => !UNKEPT.includes(name));

/** A contact's values by their places: a field's name, or a row's id. A row that is not there has none. */
const placesIn = ({ fields, lines }) =>
  new Map([
    ...Object.entries(fields).map(([name, values]) => [name, values.join()]),
    ...lines.flatMap(({ id, sku }) => (id ? [[id, sku]] : [])),
  ]);
const newRowsIn = ({ lines }) => lines.flatMap(({ id, sku }) => (id ? [] : sku)).sort();
/** A row's value in a conflict may have its id before it. */
const plain = (value, isRow) => (isRow ? [value].flat().pop() : [value].flat().join()) ?? undefined;

export async function playWithColleague([page], clock, { steps }) {
  const server = contactServer();
  const stored = new Map();
  const options = {
    ...HOOKS,
    draft: {
      notice: true,
      storage: {
        getItem: (key) => stored.get(key),
        setItem: (key, text) => stored.set(key, text),
        removeItem: (key) => stored.delete(key),
      },
    },
    fetch: server.fetch,
    savedRecord: (response) => response.json(),
    onError() {},
  };
  let order;
  /** What the server holds, the user's values that differ, their new rows, and their values in conflict. */
  let held = placesIn(server.contacts.get('1'));
  let [edits, added, disputes] = [new Map(), [], []];
  let count = 0;
  const newText = () => `text${count++}`;
  const settle = () => clock.pass(600);
  const valueAt = (place) => (edits.has(place) ? edits.get(place) : held.get(place));
  const isRow = (place) => /^\d/.test(place);

  function put(place, value) {
    if (value === held.get(place)) edits.delete(place);
    else edits.set(place, value);
  }

  function rowAt(at) {
    const { lines } = page.look();
    return lines.length ? { ...pick(lines, at), at: at % lines.length } : undefined;
  }

  async function visit(change) {
    page.hide();
    order?.stop();
    const contact = server.contacts.get('1');
    const { fields, lines } = structuredClone(contact);
    change?.(fields, lines);
    const now = placesIn(server.save({ id: '1', fields, lines }));
    for (const [place, value] of edits) {
      if (now.get(place) === held.get(place)) continue;
      edits.delete(place);
      disputes.push({ place, value });
    }
    held = now;
    disputes = disputes.filter(({ place, value }) => value !== held.get(place));
    order = connect(page.render(), options);
    const loading = order.load(recordOf(server.contacts.get('1')));
    await settle();
    await loading;
  }

  /** The disputes, in the order of the notice. */
  const listed = () =>
    order.state.conflicts.map(({ name, draft, page }) => {
      const inRow = name.startsWith('lines');
      const [value, theirs] = [plain(draft, inRow), plain(page, inRow)];
      return disputes.find(
        (each) =>
          (inRow ? isRow(each.place) : each.place === name) &&
          each.value === value &&
          held.get(each.place) === theirs,
      );
    });
  const blocks = () => [...page.form().querySelectorAll('[data-part=field]')];

  function choose(at, side) {
    const dispute = pick(listed(), at);
    if (!dispute) return;
    pick(blocks(), at).querySelectorAll('button')[side].click();
    disputes.splice(disputes.indexOf(dispute), 1);
    return dispute;
  }

  const ACTIONS = {
    type(at) {
      const [name, text] = [pick(['name', 'note'], at), newText()];
      page.set(name, [text]);
      put(name, text);
    },
    choose(at) {
      const name = pick(FIELDS, at);
      const values = pick(CHOICES[name], at >> 3);
      page.set(name, values);
      put(name, values.join());
    },
    add() {
      page.press('add');
      added.push(newText());
      page.set(`lines[${page.look().lines.length - 1}][sku]`, added.slice(-1));
    },
    row(at) {
      const [row, text] = [rowAt(at), newText()];
      if (!row) return;
      page.set(`lines[${row.at}][sku]`, [text]);
      if (row.id) put(row.id, text);
      else added[added.indexOf(row.sku)] = text;
    },
    remove(at) {
      const row = rowAt(at);
      if (!row) return;
      page.press('remove', row.at);
      if (row.id) put(row.id, undefined);
      else added.splice(added.indexOf(row.sku), 1);
    },
    up: (at) => rowAt(at)?.at && page.press('up', rowAt(at).at),
    async submit(at) {
      const seen = page.look();
      page.form().requestSubmit();
      await settle();
      const request = server.arrived.pop();
      expect(request.sent).toEqual(seen);
      if (at % 3 === 0) return request.answer(422, { name: 'No' });
      const saved = server.save(request.sent);
      request.answer(200, recordOf(saved));
      [held, edits, added] = [placesIn(saved), new Map(), []];
    },
    revert() {
      void order.revert();
      [edits, added] = [new Map(), []];
    },
    mine(at) {
      const { place, value } = choose(at, 0) ?? {};
      if (place && held.has(place)) put(place, value);
      else if (place) added.push(value);
    },
    theirs: (at) => choose(at, 1),
    reload: () => visit(),
    /** Each bit of `at` is one change. */
    colleague: (at) =>
      visit((fields, lines) => {
        const line = pick(lines, at >> 2);
        if (at & 1) fields[pick(['name', 'note'], at >> 4)] = [newText()];
        if (at & 2) for (const name of FIELDS) fields[name] = pick(CHOICES[name], at >> 3);
        if (at & 4 && line) line.sku = newText();
        if (at & 8 && at & 1) lines.splice((at >> 4) % lines.length, 1);
        if (at & 16) lines.unshift({ id: '', sku: newText() });
      }),
  };

  function check(action) {
    // Only an edit makes a form hold a value that is in conflict.
    if (!/reload|colleague/.test(action)) {
      disputes = disputes.filter(({ place, value }) => value !== valueAt(place));
    }
    const places = [...held.keys()].map((place) => [place, valueAt(place)]);
    const shown = page.look();
    expect([placesIn(shown), newRowsIn(shown)]).toEqual([
      new Map(places.filter(([, value]) => value !== undefined)),
      [...added].sort(),
    ]);
    const sorted = (all) => all.map((each) => JSON.stringify(each)).sort();
    expect([sorted(listed()), order.state.unrestored], JSON.stringify(order.state)).toEqual([
      sorted(disputes),
      [],
    ]);
    const texts = listed().map(
      ({ place, value }) => `${value} ${held.get(place)}`.match(/text\d+/g) ?? [],
    );
    expect(blocks().map(({ textContent }) => textContent.match(/text\d+/g) ?? [])).toEqual(texts);
  }

  const played = [];
  try {
    for (const { action, at } of [{ action: 'reload', at: 0 }, ...steps]) {
      played.push(`${action}:${at}`);
      await ACTIONS[action](at);
      await settle();
      check(action);
    }
  } catch (error) {
    error.message = `with a colleague, after ${played.join(' ')}\n${error.message}`;
    throw error;
  } finally {
    order?.stop();
  }
}
