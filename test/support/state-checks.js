// What track, persist and syncUrl must do in every DOM. A "load" renders the same markup anew.
import { deserialize, fill, serialize } from '../../src/index.ts';
import { forDjango } from '../../src/presets/index.ts';
import { editRows } from '../../src/rows/index.ts';
import { persist, syncUrl, track } from '../../src/state/index.ts';
import { same } from './checks.js';
import { box, hidden, radio, select, text, ticked } from './markup.js';
import { render } from './render.js';
import { button, edit, invoice, list, rowsIn, SAVED } from './rows-markup.js';

const jobs = [];
const started = (job) => (jobs.push(job), job);
const stopAll = () => jobs.splice(0).forEach((job) => job.stop());
const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
const sent = (form) => decodeURIComponent(serialize(form));
const press = (...where) => button(...where).click();
const CLEAN = { unplaced: [], rejected: [], altered: [] };
const faultsIn = ({ unplaced, rejected, altered }) => ({ unplaced, rejected, altered });

/** Lets timers with no delay run, and those that they start, however slow the machine is. */
async function turns() {
  for (let turn = 0; turn < 3; turn++) await sleep();
}

export async function until(test) {
  for (let waited = 0; !test(); waited += 10) {
    if (waited > 10_000) throw new Error(`never true: ${test}`);
    await sleep(10);
  }
}

/** Ends all that runs, as leaving a page does, and renders a form. */
export function load(html, rowOptions) {
  stopAll();
  const form = render(html);
  if (rowOptions) started(editRows(form, rowOptions));
  return form;
}

export function memory(entries) {
  const items = new Map(entries);
  return {
    items,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
}

/** Loads a form with a draft in `storage`. */
export async function draftOf(html, storage, options = {}, rowOptions = undefined) {
  const form = load(html, rowOptions);
  const draft = started(persist(form, { key: 'k', storage, ...options }));
  return { form, draft, report: await draft.ready, fields: form.elements };
}

/** Loads a form at a query. */
export async function filterAt(search, html, options = {}, rowOptions = undefined) {
  const form = load(html, rowOptions);
  history.replaceState({ own: 1 }, '', location.pathname + search);
  const sync = started(syncUrl(form, { delay: 0, ...options }));
  return { form, report: await sync.ready, fields: form.elements };
}

export async function query() {
  await turns();
  return decodeURIComponent(location.search);
}

/** Gives the page its own URL back after a check. */
export async function isolated(check) {
  const { href } = location;
  try {
    await check();
  } finally {
    stopAll();
    history.replaceState(null, '', href);
  }
}

const PROFILE =
  text('name', 'Ada') +
  text('city', 'Ely') +
  ticked('news', 'on') +
  select('tags[]', ['a*', 'b'], 'multiple');

const SECRETS = `<input name=a type=password><input name=b autocomplete="section-x new-password"><input name=c autocomplete=one-time-code>
  <input name=d autocomplete="billing cc-number"><div data-persist=off><input name=e></div><input name=f data-persist=off>
  <input name=_csrf type=hidden><input name=ok>`;

const FILTER =
  text('q') +
  ticked('stock', '1') +
  ticked('size[]', 's') +
  box('size[]', 'l') +
  select('sort', ['new', 'price']) +
  text('max', '100');

const TRACK = {
  async 'an edit that is undone is none, and onChange hears each flip'() {
    const form = load(PROFILE);
    const flips = [];
    const tracker = started(track(form, { onChange: (dirty) => flips.push(dirty) }));
    for (const name of ['Bo', 'Bob', 'Ada']) {
      edit(form.elements.name, name);
      same(tracker.dirty, name !== 'Ada');
      await turns();
    }
    same(flips, [true, false]);
  },

  async 'changes hold no key that the form lacks, and commit moves the baseline'() {
    const form = load(PROFILE);
    const tracker = started(track(form));
    await fill(form, { id: 7, name: 'Bo' });
    tracker.commit();
    edit(form.elements.city, 'York');
    edit(form.elements.news, false);
    same(tracker.changes(), { city: 'York', news: null });
    tracker.commit();
    same([tracker.dirty, tracker.changes()], [false, {}]);
  },

  async 'a row action is a change, and revert brings back the very rows'() {
    const form = load(invoice(), {});
    const [before, [first]] = [sent(form), rowsIn(form)];
    const tracker = started(track(form));
    press(form, 'down', 0);
    same(tracker.changes(), { lines: [SAVED[1], SAVED[0]] });
    press(form, 'up', 1);
    same(tracker.dirty, false);
    press(form, 'remove', 0);
    press(form, 'add');
    edit(form.elements.title, 'Other');
    same(faultsIn(await tracker.revert()), CLEAN);
    same([sent(form), tracker.dirty, rowsIn(form)[0] === first], [before, false, true]);
  },

  async 'revert shows a destroyed row again'() {
    const row = (key) =>
      `${text(`r[${key}][x]`, 'a')}${hidden(`r[${key}][gone]`, '0', 'data-rows-destroy')}`;
    const form = load(list('r', row, [1]), {});
    const tracker = started(track(form));
    press(form, 'remove', 0, 'r');
    same(tracker.changes(), { r: [{ gone: '1' }] });
    await tracker.revert();
    same([sent(form), rowsIn(form, 'r')[0].hidden], ['r[0][x]=a&r[0][gone]=0', false]);
  },

  async 'fields that are disabled for a save are no change, and commit works meanwhile'() {
    const form = load(`<fieldset>${PROFILE}</fieldset>`);
    const tracker = started(track(form));
    edit(form.elements.name, 'Bo');
    form.firstChild.disabled = true;
    tracker.commit();
    form.firstChild.disabled = false;
    await turns();
    same(tracker.dirty, false);
    edit(form.elements.news, false);
    same(tracker.changes(), { news: null });
  },

  'a control outside the form counts, and so does text that does not convert'() {
    const form = load('<form id=f></form><input form=f name=n data-value-type=number value=1>');
    const tracker = started(track(form));
    edit(form.nextSibling, '1.0');
    same(tracker.dirty, false);
    edit(form.nextSibling, '1e');
    same(tracker.dirty, true);
  },
};

const PERSIST = {
  async 'only what the user changed comes back'() {
    const storage = memory();
    const page = (stamp, city, more = '') =>
      hidden('stamp', stamp) + PROFILE.replace('Ely', city) + more;
    const { fields, report } = await draftOf(page('1', 'Ely'), storage);
    same(report, undefined);
    edit(fields.name, 'Bo');
    fields.stamp.value = '2';
    edit(fields.news, false);
    fields['tags[]'].options[0].selected = false;
    await until(() => storage.items.size);
    const next = await draftOf(page('3', 'York', ticked('added', 'x')), storage);
    same([sent(next.form), faultsIn(next.report)], ['stamp=3&name=Bo&city=York&added=x', CLEAN]);
  },

  async 'a record that is loaded before the first edit is no edit'() {
    const storage = memory();
    const { form, fields } = await draftOf(PROFILE, storage);
    deserialize(form, { city: 'Loaded' });
    edit(fields.name, 'Bo');
    same(sent((await draftOf(PROFILE, storage)).form), 'name=Bo&city=Ely&news=on&tags[]=a');
  },

  async 'secrets are never stored, nor a password that is shown'() {
    const storage = memory();
    const { form, fields } = await draftOf(SECRETS, storage);
    fields.a.type = 'text';
    form.insertAdjacentHTML(
      'beforeend',
      '<p><input name=g type=password></p><input name=h type=password>',
    );
    form.querySelector('[name=h]').type = 'text';
    await sleep();
    form.querySelector('p').innerHTML = '<input name=g>';
    for (const input of form.querySelectorAll('input')) edit(input, 'x');
    stopAll();
    same(JSON.parse(storage.getItem('k')).parts, {
      ok: { entries: [['ok', 'x']], was: { ok: -1974062210 } },
    });
  },

  async 'added, moved and removed rows come back as themselves, with their ids'() {
    const storage = memory();
    const html = invoice([...SAVED, { id: '9', sku: 'C' }]).replace(
      /value="(\d)">/g,
      '$&<b>$1</b>',
    );
    const { form, fields } = await draftOf(html, storage, {}, {});
    press(form, 'remove', 0);
    press(form, 'add');
    edit(fields['lines[2][sku]'], 'New');
    press(form, 'up', 2);
    press(form, 'down', 0);
    press(form, 'down', 1);
    const expected =
      'title=Draft&lines[0][sku]=New&lines[1][id]=9&lines[1][sku]=C&lines[2][id]=8&lines[2][sku]=B&lines[2][size]=l';
    same(sent(form), expected);
    for (const load of [1, 2]) {
      const next = await draftOf(html, storage, {}, {});
      same([sent(next.form), faultsIn(next.report)], [expected, CLEAN], `load ${load}`);
      same(
        [...next.form.querySelectorAll('b')].map(({ textContent }) => textContent),
        ['9', '8'],
      );
      edit(next.fields.title, 'Draft');
    }
  },

  async 'a row is found by its id, and what the server has added, moved or changed stays'() {
    const storage = memory();
    const page = (items) => invoice(items).replace(/value="(\d)">/g, '$&<b>$1</b>');
    edit((await draftOf(page(SAVED), storage, {}, {})).fields['lines[1][sku]'], 'B2');
    const now = [{ id: '9', sku: 'C' }, { ...SAVED[1], size: 's' }, SAVED[0]];
    const { form, report } = await draftOf(page(now), storage, {}, {});
    same(
      [...form.querySelectorAll('b')].map(({ textContent }) => textContent),
      ['9', '8', '7'],
    );
    same(serialize(form, { hash: true }).lines, [now[0], { ...now[1], sku: 'B2' }, now[2]]);
    same(faultsIn(report), CLEAN);
  },

  async 'a draft of another record is reported, and not written into this one'() {
    const storage = memory();
    const page = (id, rowId) =>
      hidden('id', id) + text('a') + hidden('r[0][id]', rowId) + text('r[0][b]');
    const { fields } = await draftOf(page(1, 5), storage);
    edit(fields.a, 'A');
    edit(fields['r[0][b]'], 'B');
    for (const [ids, expected, rejected] of [
      [[2, 5], 'id=2&a=&r[0][id]=5&r[0][b]=', ['a', 'r[0][b]']],
      [[1, 6], 'id=1&a=A&r[0][id]=6&r[0][b]=', ['r[0][b]']],
      [[1, 5], 'id=1&a=A&r[0][id]=5&r[0][b]=B', []],
    ]) {
      const { form, report } = await draftOf(page(...ids), storage);
      same([sent(form), report.rejected.map(({ name }) => name)], [expected, rejected]);
    }
  },

  async 'a choice whose option comes late stays in the draft, and is then made'() {
    const storage = memory();
    edit(
      (await draftOf(select('city', ['Paris', 'Lyon']) + text('a'), storage)).fields.city,
      'Lyon',
    );
    edit((await draftOf(select('city', ['Paris']) + text('a'), storage)).fields.a, 'x');
    const { form, fields } = await draftOf(select('city', []) + text('a'), storage);
    fields.city.innerHTML = '<option>Paris</option><option>Lyon</option>';
    await until(() => sent(form) === 'city=Lyon&a=x');
  },

  async 'a field that came and went leaves no draft'() {
    const storage = memory();
    const { form, fields } = await draftOf(box('firm'), storage);
    edit(fields.firm, true);
    form.insertAdjacentHTML('beforeend', text('vat'));
    edit(form.lastChild, 'FR1');
    await until(() => storage.items.size);
    form.lastChild.remove();
    edit(form.firstChild, false);
    await until(() => !storage.items.size);
  },

  async 'after a reset of a loaded record, the next edit keeps what the reset did'() {
    const storage = memory();
    const open = async () => {
      const form = load(text('a') + text('b'));
      deserialize(form, { a: 'A', b: 'B' });
      await started(persist(form, { key: 'k', storage })).ready;
      return form;
    };
    const form = await open();
    form.dispatchEvent(new Event('keydown', { bubbles: true }));
    form.reset();
    await turns();
    same(storage.items.size, 0);
    edit(form.elements.b, 'x');
    same(sent(await open()), 'a=&b=x');
  },

  async 'a Django formset comes back in its order, under its indices'() {
    const storage = memory();
    const html = `${hidden('l-TOTAL_FORMS', 1)}${hidden('l-INITIAL_FORMS', 1)}
      ${list('l', (key, id = '') => hidden(`l-${key}-id`, id) + text(`l-${key}-url`), [7], '', '__prefix__')}`;
    const { form } = await draftOf(html, storage, forDjango, forDjango);
    press(form, 'add', 0, 'l');
    press(form, 'up', 1, 'l');
    const next = await draftOf(html, storage, forDjango, forDjango);
    same(sent(next.form), 'l-TOTAL_FORMS=2&l-INITIAL_FORMS=1&l-1-id=&l-1-url=&l-0-id=7&l-0-url=');
  },

  async "a page's own rows come back through its rows function, an emptied list too"() {
    const storage = memory();
    const draw = (count) =>
      Array.from({ length: count }, (_, at) => text(`r[${at}][x]`) + box(`r[${at}][y]`)).join('');
    const rows = (name, count) =>
      name === 'r' && (document.querySelector('form p').innerHTML = draw(count));
    const html = `<p>${draw(1)}</p>${text('t')}`;
    const { form } = await draftOf(html, storage, { rows });
    rows('r', 2);
    edit(form.querySelector('[name="r[1][y]"]'), true);
    const second = await draftOf(html, storage, { rows });
    same(sent(second.form), 'r[0][x]=&r[1][x]=&r[1][y]=on&t=');
    rows('r', 0);
    edit(second.fields.t, '');
    const third = await draftOf(html, storage, { rows });
    same([sent(third.form), faultsIn(third.report)], ['t=', CLEAN]);
  },

  async 'a list that nothing can shorten is reported'() {
    const storage = memory();
    press((await draftOf(invoice(), storage, {}, {})).form, 'remove', 0);
    const { report } = await draftOf(invoice(), storage);
    same(
      report.rejected.map(({ name }) => name),
      ['lines[1][id]', 'lines[1][sku]', 'lines[1][size]'],
    );
  },

  async 'a step that is out of the page stays in the draft'() {
    const storage = memory();
    const { form, fields } = await draftOf(text('one'), storage);
    edit(fields.one, '1');
    await until(() => storage.items.size);
    form.innerHTML = text('two') + text('three', 'default');
    edit(form.firstChild, '2');
    same(
      sent((await draftOf(text('one') + text('two') + text('three'), storage)).form),
      'one=1&two=2&three=',
    );
  },

  async 'an edit back, a reset and clear remove the draft, and a submit does only if asked'() {
    for (const [act, size, options] of [
      [({ fields }) => edit(fields.name, 'Ada'), 0],
      [({ form }) => form.reset(), 0],
      [({ draft }) => draft.clear(), 0],
      [({ form }) => form.dispatchEvent(new Event('submit', { cancelable: true })), 1],
      [
        ({ form }) => form.dispatchEvent(new Event('submit', { cancelable: true })),
        0,
        { clearOnSubmit: true },
      ],
    ]) {
      const storage = memory();
      const page = await draftOf(PROFILE, storage, options);
      page.form.onsubmit = () => false;
      edit(page.fields.name, 'Bo');
      await until(() => storage.items.size);
      act(page);
      await sleep();
      page.form.click();
      stopAll();
      same(storage.items.size, size, `${act}`);
    }
  },

  async 'a draft of version 1 opens whole'() {
    const stored = `{"version":1,"savedAt":1797724800000,"parts":{
      "title":{"entries":[["title","Mine"]]},
      "news":{"entries":[["news",null]]},
      "notes":{"entries":[["notes",[]]],"rows":{"notes":[]}},
      "lines":{"entries":[["lines[0][sku]","N"],["lines[1][id]","8"],["lines[1][sku]","B2"],["lines[1][size]","s"],["lines[0][size]",null]],
        "rows":{"lines":[{"key":"0","from":null},{"key":"1","from":1,"id":"8"}]},
        "ids":{"around":[],"inside":["7","8"]}}}}`;
    const storage = memory([['k', stored]]);
    const html =
      invoice() + ticked('news', 'on') + list('notes', (key) => text(`notes[${key}]`), [1]);
    const { form, report } = await draftOf(html, storage, { maxAge: Infinity }, {});
    same(sent(form), 'title=Mine&lines[0][sku]=N&lines[1][id]=8&lines[1][sku]=B2&lines[1][size]=s');
    form.click();
    stopAll();
    same([faultsIn(report), storage.getItem('k')], [CLEAN, stored]);
  },

  async 'a draft with digests opens whole, and the notice settles its conflict'() {
    const stored = `{"version":1,"savedAt":1797724800000,"user":"7","maxAge":9007199254740991,
      "parts":{"name":{"entries":[["name","Bo"]],"was":{"name":-1961799246},"labels":{"name":"Name"},"options":{}},
        "gone":{"entries":[["gone","3"]],"options":{"gone=3":"Three"},"stray":true}},
      "earlier":[{"savedAt":1797724700000,"parts":{"city":{"entries":[["city","York"]],"was":{"city":null}}}}]}`;
    const options = { user: 7, notice: true, maxAge: Infinity };
    const { form, fields } = await draftOf(PROFILE, memory([['k|7', stored]]), options);
    const shown = () =>
      [...form.querySelectorAll('[data-part=value]')].map((each) => each.textContent);
    await until(() => shown().length);
    same([fields.name.value, shown()], ['Bo', ['York', 'Ely', 'Three']]);
    form.querySelector('[data-part=field] button').click();
    await until(() => fields.city.value === 'York' && shown().length === 1);
  },

  async 'a draft of an unknown version is reported, and never overwritten or removed'() {
    const storage = memory([['k', '{"version":2}']]);
    const codes = new Set();
    const { fields, draft, report } = await draftOf(PROFILE, storage, {
      onError: ({ code }) => codes.add(code),
    });
    same([...codes], ['unsupported-type']);
    edit(fields.name, 'Bo');
    stopAll();
    draft.clear();
    same([report, storage.getItem('k')], [undefined, '{"version":2}']);
  },

  async 'a broken draft is reported and replaced, and an old one is dropped'() {
    const parts = (entries) => `"parts":{"name":{"entries":${entries}}}`;
    for (const [stored, code] of [
      ['{"version":1,"sav', 'invalid-value'],
      ['null', 'invalid-value'],
      [`{"version":1,"savedAt":${Date.now()},${parts('[1]')}}`, 'invalid-value'],
      [
        `{"version":1,"savedAt":${Date.now() - 31 * 864e5},${parts('[["name","Old"]]')}}`,
        undefined,
      ],
    ]) {
      const storage = memory([['k', stored]]);
      let error;
      const { fields, report } = await draftOf(PROFILE, storage, {
        onError: (each) => (error = each),
      });
      same([report, error?.code, fields.name.value], [undefined, code, 'Ada'], stored);
      edit(fields.name, 'Bo');
      same((await draftOf(PROFILE, storage)).fields.name.value, 'Bo');
    }
  },

  async 'a full storage is reported, and tried again'() {
    const storage = memory();
    const errors = [];
    const full = {
      ...storage,
      setItem: (...item) => (errors.length ? storage.setItem(...item) : JSON.parse('full')),
    };
    const { fields } = await draftOf(PROFILE, full, { onError: (error) => errors.push(error) });
    edit(fields.name, 'Bo');
    await until(() => errors.length);
    edit(fields.name, 'Bo');
    same((await draftOf(PROFILE, storage)).fields.name.value, 'Bo');
  },

  async 'the last edit of a form that a router removes is kept, and its draft makes the form dirty'() {
    const storage = memory();
    const { form, fields } = await draftOf(PROFILE, storage);
    edit(fields.name, 'Bo');
    form.remove();
    await until(() => storage.items.size);
    const next = load(PROFILE);
    const draft = started(persist(next, { key: 'k', storage }));
    const tracker = started(track(next));
    await draft.ready;
    same(tracker.changes(), { name: 'Bo' });
  },
};

const SYNC_URL = {
  async 'a URL says what is unticked or emptied, and leaves defaults out'() {
    const { form, fields } = await filterAt('?utm=a%20b&flag#top', FILTER);
    edit(fields.q, 'red wine');
    edit(fields.stock, false);
    edit(fields['size[]'][0], false);
    edit(fields.max, '');
    same(await query(), '?utm=a b&flag&q=red+wine&stock=&size[]=&max=');
    same(
      [location.search.slice(0, 10), location.hash, history.state],
      ['?utm=a%20b', '#top', { own: 1 }],
    );
    const before = sent(form);
    const copy = await filterAt(location.search, FILTER);
    same(
      [sent(copy.form), faultsIn(copy.report)],
      [before, { ...CLEAN, unplaced: ['utm', 'flag'] }],
    );
    copy.form.reset();
    same(await query(), '?utm=a b&flag');
  },

  async 'a blank choice and no choice are told apart'() {
    const html = ticked('c[]', 'x') + box('c[]', '') + radio('r', '') + radio('r', 'y', 'checked');
    for (const [isTicked, search] of [
      [false, '?c[]&r='],
      [true, '?c[]=&r='],
    ]) {
      const { form, fields } = await filterAt('', html);
      edit(fields['c[]'][0], false);
      edit(fields['c[]'][1], isTicked);
      edit(fields.r[0], true);
      same(await query(), search);
      same(sent(form), sent((await filterAt(search, html)).form));
    }
  },

  async 'onChange hears either side, and nothing else'() {
    const seen = [];
    const { form, fields } = await filterAt('?q=a', text('q'), {
      onChange: (data) => seen.push(data),
    });
    form.click();
    await query();
    edit(fields.q, 'b');
    await query();
    history.replaceState(null, '', location.pathname);
    dispatchEvent(new Event('popstate'));
    await until(() => seen.length > 2);
    same(seen, [{ q: 'a' }, { q: 'b' }, { q: '' }]);
  },

  async 'with defaults, what a server has rendered stays in the URL'() {
    const html = text('q', 'shoes') + box('stock', '1') + select('sort', ['new', 'price*']);
    const { fields } = await filterAt('?q=shoes&stock=&sort=price', html, {
      defaults: { stock: true },
    });
    edit(fields.stock, true);
    same(await query(), '?q=shoes&sort=price');
    edit(fields.sort, 'new');
    same(await query(), '?q=shoes');
  },

  async 'a reset goes to the defaults, of hidden inputs too'() {
    const html = text('q', 'shoes') + hidden('page', '3');
    const { form } = await filterAt('?q=shoes&page=3', html, { defaults: { page: 1 } });
    form.reset();
    await until(() => sent(form) === 'q=&page=1' && !location.search);
  },

  async 'an option that comes late is chosen, and stays in the URL'() {
    const { form, fields } = await filterAt(
      '?city=Lyon',
      text('q') + select('city', [], 'disabled'),
      { delay: 200 },
    );
    fields.city.innerHTML = '<option>Paris</option><option>Lyon</option>';
    fields.city.disabled = false;
    await until(() => sent(form) === 'q=&city=Lyon');
    await sleep(250);
    same(await query(), '?city=Lyon');
  },

  async 'a URL writes no control that is not saved to it'() {
    const html = `${SECRETS}${text('x')}${text('y', '', 'disabled')}${hidden('_method', 'get')}`;
    const search = '?a=1&b=1&c=1&d=1&e=1&f=1&_csrf=1&ok=1&x=1&y=1&_method=1&a[]=1&e[0]=1';
    const { form } = await filterAt(search, html, { exclude: ['x'] });
    const inputs = () => [...document.querySelectorAll('form input')];
    same(
      [
        inputs()
          .filter(({ value }) => value === '1')
          .map(({ name }) => name),
        form.isConnected,
      ],
      [['ok'], true],
    );
    await filterAt('', html, { exclude: ['x'] });
    for (const input of inputs()) edit(input, '2');
    same(await query(), '?ok=2');
  },

  async 'rows go in the URL whole, and it can ask for only so many'() {
    const html = list('f', (key) => text(`f[${key}][v]`) + box(`f[${key}][on]`), [1]);
    const { form } = await filterAt('', html, {}, {});
    press(form, 'add', 0, 'f');
    same(await query(), '?f[0][v]=&f[1][v]=&f[0][on]&f[1][on]');
    const copy = await filterAt(location.search, html, {}, {});
    same(sent(copy.form), 'f[0][v]=&f[1][v]=');
    press(copy.form, 'remove', 0, 'f');
    press(copy.form, 'remove', 0, 'f');
    same(await query(), '?f');
    same(sent((await filterAt('?f', html, {}, {})).form), '');
    const many = Array.from({ length: 1001 }, (_, at) => `f[${at}][v]=`).join('&');
    for (const [search, markup] of [
      ['?f[999999][v]=x', html],
      [`?${many}`, html],
      ['?f[0][v]=&f[1][v]=', `<div data-persist=off>${html}</div>`],
    ]) {
      const hostile = await filterAt(search, markup, {}, {});
      same([rowsIn(hostile.form, 'f').length, hostile.report.unplaced.length > 0], [1, true]);
    }
  },

  async 'a field that depends on another is filled, and leaves the URL with it'() {
    const html = text('make') + text('model', '', 'disabled');
    const follow = ({ target }) =>
      target.name === 'make' && (target.nextSibling.disabled = !target.value);
    document.addEventListener('input', follow);
    const { form, fields } = await filterAt('?make=a&model=b', html);
    same(sent(form), 'make=a&model=b');
    edit(fields.make, '');
    document.removeEventListener('input', follow);
    same(await query(), '');
  },

  async 'a form that is disabled while it loads, or was removed, leaves the URL alone'() {
    const { form, fields } = await filterAt('?q=a', `<fieldset>${text('q')}</fieldset>`);
    edit(fields.q, 'b');
    form.firstChild.disabled = fields.q.disabled = true;
    same(await query(), '?q=a');
    form.firstChild.disabled = fields.q.disabled = false;
    same(await query(), '?q=b');
    edit(fields.q, 'c');
    form.remove();
    same(await query(), '?q=b');
  },
};

export const STATE_CHECKS = Object.fromEntries(
  Object.entries({ track: TRACK, persist: PERSIST, syncUrl: SYNC_URL }).flatMap(([job, checks]) =>
    Object.entries(checks).map(([name, check]) => [`${job}: ${name}`, () => isolated(check)]),
  ),
);
