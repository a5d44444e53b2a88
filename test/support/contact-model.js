// What two tabs on some contacts must show, and what must not be lost, step by step.
//
// After each step, a form shows just what its user has done to it, and is dirty if that differs from
// what it has loaded or saved. When a contact is opened again:
// - each text that was typed for it is there, or is offered, unless it was saved, replaced or undone;
// - no text of another contact is there, and no secret or file;
// - it is exactly as it was last seen, unless several versions of it have been about.
import { expect } from 'vitest';
import { connect } from '../../src/connect/index.ts';
import { contactServer, recordOf, UNKEPT } from './contact-server.js';
import { HOOKS } from './contact-tab.js';

// prettier-ignore
export const CHOICES = {
  age: [[''], ['7'], ['8']], born: [[''], ['2030-01-15']], news: [[], ['yes']], size: [['s'], ['l']],
  'days[]': [[], ['mo'], ['mo', 'tu']], land: [[''], ['fr'], ['de']], stars: [['1'], ['2']],
  'tags[]': [[], ['a'], ['a', 'b'], ['a', 'c']], pass: [['sesame']], photo: [['me.png']],
};

export const pick = (items, at) => items[at % items.length];
const copyOf = (contact) => ({
  ...contact,
  fields: { ...contact.fields },
  lines: contact.lines.map((line) => ({ ...line })),
});
const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const textsIn = ({ fields, lines }) => [
  ...fields.name,
  ...fields.note,
  ...lines.map(({ sku }) => sku),
];
/** What can come back of a contact. A row's id may have been given since. */
const kept = ({ fields, lines }) => ({
  fields: Object.fromEntries(Object.entries(fields).filter(([name]) => !UNKEPT.includes(name))),
  skus: lines.map(({ sku }) => sku),
});

export async function play(pages, clock, { widget, restore, steps }) {
  const server = contactServer();
  const stored = new Map();
  const storage = {
    getItem: (key) => stored.get(key),
    setItem: (key, text) => stored.set(key, text),
    removeItem: (key) => stored.delete(key),
  };
  const options = {
    ...HOOKS,
    draft: { storage, restore },
    fetch: server.fetch,
    savedRecord: (response) => response.json(),
    onError() {},
  };
  const tabs = pages.map((page) => ({ page }));
  /** The requests that are not over. */
  let requests = [];
  /** Each typed text that is unsaved, with its field or row; and the contacts that any was typed for. */
  const unsaved = new Map();
  const contactsOf = new Map();
  /** Each contact as it was last seen, and those for which that need not be all. */
  const lastSeen = new Map();
  const forked = new Set();
  const settle = () => clock.pass(600);

  const forget = (texts) => texts.filter((each) => unsaved.delete(each));
  const unsavedOf = (id) => [...unsaved].flatMap(([text, at]) => (at.id === id ? text : []));
  const forgetPlace = (id, place) =>
    forget(unsavedOf(id).filter((text) => unsaved.get(text).place === place));

  function type(tab, name, place, replaced) {
    const [{ id }, text] = [tab.seen, `text${contactsOf.size}`];
    forget([replaced]);
    // Of two tabs' edits of one row, either may come back.
    const isContested = place && forgetPlace(id, place).length > 0 && name !== place;
    if (!isContested) unsaved.set(text, { id, place });
    contactsOf.set(text, new Set([id]));
    tab.page.set(name, [text]);
    return text;
  }

  /** Takes the form for what the user sees, once it has what it must. */
  function expectBack(tab) {
    const found = tab.page.look();
    const { id } = tab.held;
    expect(found.id).toBe(id);
    expect(textsIn(found)).toEqual(expect.arrayContaining(unsavedOf(id)));
    expect(textsIn(found).filter((text) => contactsOf.get(text)?.has(id) === false)).toEqual([]);
    if (!forked.has(id)) expect(kept(found)).toEqual(kept(lastSeen.get(id) ?? tab.held));
    tab.seen = found;
  }

  async function load(tab, at) {
    const id = pick([...server.contacts.keys()], at);
    const contact = server.contacts.get(id);
    const isElsewhere = tabs.some((other) => other !== tab && other.seen?.id === id);
    if (isElsewhere || requests.some(({ sent }) => sent.id === id)) forked.add(id);
    [tab.request, tab.seen, tab.held] = [undefined, copyOf(contact), copyOf(contact)];
    const loading = tab.order.load(recordOf(contact));
    await settle();
    await loading;
    expect(UNKEPT.map((name) => tab.page.look().fields[name])).toEqual([[''], ['']]);
    expect([tab.order.state.status, tab.order.state.errors]).toEqual(['idle', []]);
    if (tab.order.state.draft !== 'offered') expectBack(tab);
    else if (restore === 'auto') tab.seen = forked.has(id) ? tab.page.look() : tab.seen;
  }

  /** The server saves a request. */
  function act(request) {
    const { sent } = request;
    request.saved = server.save(sent);
    forget(textsIn(sent));
    for (const [, ids] of contactsOf) if (ids.has(sent.id)) ids.add(request.saved.id);
    if (!sent.id && request.tab.request !== request) forked.add('');
  }

  /** The tab that has sent a request learns that it is saved. */
  function land({ tab, sent, lines, saved }) {
    for (const line of tab.seen.lines) line.id = '';
    lines.forEach((line, at) => (line.id = saved.lines[at].id));
    tab.held = { ...copyOf(saved), fields: sent.fields };
    tab.seen.id = saved.id;
    if (sent.id) return;
    for (const text of textsIn(tab.seen)) if (unsaved.has(text)) unsaved.get(text).id = saved.id;
    for (const text of textsIn(tab.seen)) contactsOf.get(text)?.add(saved.id);
    if (forked.has('')) forked.add(saved.id);
    lastSeen.delete('');
  }

  const EDITS = {
    type(tab, at) {
      const name = pick(['name', 'note'], at);
      tab.seen.fields[name] = [type(tab, name, name, tab.seen.fields[name][0])];
    },
    choose(tab, at) {
      const [name, choices] = pick(Object.entries(CHOICES), at);
      // A file that is chosen again is another one.
      if (name === 'photo' && tab.seen.fields.photo[0]) return;
      tab.page.set(name, (tab.seen.fields[name] = pick(choices, Math.floor(at / 10))));
    },
    /** A Ctrl-click on one option. */
    toggle({ page, seen: { fields } }, at) {
      const isChosen = (tag) => fields['tags[]'].includes(tag) !== (tag === pick('abc', at));
      page.set('tags[]', (fields['tags[]'] = [...'abc'].filter(isChosen)));
    },
    add(tab) {
      tab.page.press('add');
      tab.seen.lines.push({ id: '', sku: '' });
      EDITS.row(tab, tab.seen.lines.length - 1);
    },
    row(tab, at) {
      const line = pick(tab.seen.lines, at);
      if (line)
        line.sku = type(tab, `lines[${tab.seen.lines.indexOf(line)}][sku]`, line.id, line.sku);
    },
    remove({ page, seen: { id, lines } }, at) {
      if (!lines.length) return;
      page.press('remove', at % lines.length);
      const [line] = lines.splice(at % lines.length, 1);
      forget([line.sku]);
      if (line.id) forgetPlace(id, line.id);
    },
    up({ page, seen: { lines } }, at) {
      const from = at % lines.length;
      if (!from) return;
      page.press('up', from);
      lines.splice(from - 1, 0, ...lines.splice(from, 1));
    },
    async submit(tab) {
      tab.page.form().requestSubmit();
      await settle();
      const [request, ...more] = server.arrived.splice(0);
      expect([request?.sent, more]).toEqual([tab.request ? undefined : tab.seen, []]);
      if (!request) return;
      // A draft knows only of the last submit that may have been saved.
      if (tab.isInDoubt) forked.add(tab.seen.id);
      requests.push((tab.request = Object.assign(request, { tab, lines: [...tab.seen.lines] })));
    },
  };

  async function revert(tab, by) {
    forget(textsIn(tab.seen));
    // A row that is being saved keeps its element, and so gets its id.
    const lineOf = (line) =>
      Object.assign(tab.request?.lines.find(({ id }) => id === line.id) ?? {}, line);
    tab.seen = { ...copyOf(tab.held), lines: tab.held.lines.map(lineOf) };
    const reverting = by();
    await settle();
    await reverting;
  }

  /** Each gives `true` once its request is over. */
  const ANSWERS = {
    headers: (request) => void (request.saved ?? (act(request), request.sendHeaders())),
    body(request, isAwaited) {
      ANSWERS.headers(request);
      request.sendBody(recordOf(request.saved));
      if (isAwaited) land(request);
      return true;
    },
    cut(request, isAwaited) {
      ANSWERS.headers(request);
      request.cutBody();
      if (isAwaited) request.tab.isInDoubt = true;
      return true;
    },
    drop(request, isAwaited) {
      if (request.saved) return;
      act(request);
      request.drop();
      if (isAwaited) request.tab.isInDoubt = true;
      return true;
    },
    refuse: (request) => !request.saved && (request.answer(422, { name: 'No' }), true),
    fail: (request) => !request.saved && (request.answer(500, {}), true),
  };

  const connectTo = (tab, form) => (tab.order = connect(form, options));
  const VISITS = {
    load,
    reconnect(tab, at) {
      tab.order.stop();
      connectTo(tab, tab.page.form());
      return load(tab, at);
    },
    /** A framework connects the same form anew, and loads nothing. */
    async rewire(tab) {
      if (forked.has(tab.seen.id)) return;
      if (tab.request || tab.isInDoubt || isSame(kept(tab.seen), kept(tab.held))) return;
      tab.order.stop();
      connectTo(tab, tab.page.form());
    },
    reload(tab, at) {
      tab.page.hide();
      tab.order?.stop();
      // The server may still save what is on its way, and no answer arrives.
      for (const request of requests) {
        if (request.tab === tab)
          Object.assign(request, { sendBody() {}, sendHeaders() {}, cutBody() {} });
      }
      connectTo(tab, tab.page.render());
      return load(tab, at);
    },
    revert: (tab, at) => revert(tab, () => (at % 2 ? tab.order.revert() : tab.page.form().reset())),
    async restore(tab) {
      if (tab.order.state.draft !== 'offered' || tab.request) return;
      const restoring = tab.order.restoreDraft();
      await settle();
      await restoring;
      // What another tab has stored since is no part of this offer.
      if (tab.isSoleOffer) expectBack(tab);
      else tab.seen = tab.page.look();
      expect(tab.order.state.draft).toBe('restored');
    },
    async discard(tab) {
      if (tab.order.state.draft !== 'offered') return;
      await tab.order.discardDraft();
      forget(unsavedOf(tab.seen.id).filter((text) => !textsIn(tab.seen).includes(text)));
      lastSeen.set(tab.seen.id, copyOf(tab.seen));
    },
  };

  async function take({ action, at }, tab) {
    if (action in ANSWERS) {
      const request = pick(requests, at);
      const isAwaited = request?.tab.request === request;
      if (!request || !ANSWERS[action](request, isAwaited)) return;
      requests = requests.filter((each) => each !== request);
      if (isAwaited) request.tab.request = undefined;
    } else if (action in EDITS) {
      if (tab.order.state.draft === 'offered') forked.add(tab.seen.id);
      for (const other of tabs)
        if (other !== tab && other.seen?.id === tab.seen.id) other.isSoleOffer = false;
      await EDITS[action](tab, at);
    } else {
      if (/^(load|reconnect|reload)$/.test(action))
        Object.assign(tab, { isInDoubt: false, isSoleOffer: true });
      await VISITS[action](tab, at);
    }
  }

  function check({ page, order, seen, held, request }) {
    const { dirty, status, draft } = order.state;
    expect(page.look()).toEqual(seen);
    expect({ dirty, isBusy: status === 'busy' }).toEqual({
      dirty: !isSame(seen, held),
      isBusy: !!request,
    });
    if (draft !== 'offered') lastSeen.set(seen.id, copyOf(seen));
  }

  const played = [];
  try {
    for (const step of steps) {
      const tab = tabs[step.tab];
      const own = tab.order || step.action in ANSWERS ? step : { ...step, action: 'reload' };
      played.push(`${own.tab}:${own.action}:${own.at}`);
      await take(own, tab);
      await settle();
      for (const each of tabs) if (each.order) check(each);
      expect([...stored.values()].join()).not.toMatch(/sesame|me\.png/);
    }
  } catch (error) {
    error.message = `restore: '${restore}', ${widget}, after ${played.join(' ')}\n${error.message}`;
    throw error;
  } finally {
    for (const { order } of tabs) order?.stop();
  }
}
