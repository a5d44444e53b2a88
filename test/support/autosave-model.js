// An order that React renders and autosave sends, beside a model of what its user has entered.
import { createElement as h, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { expect } from 'vitest';
import { z } from 'zod';
import { useConnection, useRows } from '../../src/react/index.ts';
import { formSchema } from '../../src/schema/index.ts';

const id = z.string().optional();
const Tag = z.object({ id, text: z.string() });
const Line = z.object({ id, text: z.string(), size: z.enum(['s', 'l']), tags: z.array(Tag) });
const schema = formSchema(z.object({ title: z.string().min(1), lines: z.array(Line) }));

const inputs = (row) => [
  h('input', { key: 'id', type: 'hidden', name: row.name('id') }),
  h('input', { key: 'text', name: row.name('text') }),
];

function LineRow({ row, app }) {
  const tags = (app.tags[row.index] = useRows(row, 'tags'));
  return h(
    'section',
    row.props,
    inputs(row),
    ['s', 'l'].map((value) =>
      h('input', { key: value, type: 'radio', name: row.name('size'), value }),
    ),
    tags.rows.map((tag) => h('p', { key: tag.key, ...tag.props }, inputs(tag))),
  );
}

function Editor({ app, record, send }) {
  const order = (app.order = useConnection({
    schema,
    record,
    send,
    draft: true,
    autosave: true,
    onError: app.onError,
  }));
  const lines = (app.lines = useRows(order, 'lines'));
  return h(
    'form',
    { ref: order.ref, id: 'order' },
    h('input', { name: 'title' }),
    lines.rows.map((row) => h(LineRow, { key: row.key, row, app })),
  );
}

/** A row's text starts with a mark that it keeps for life. */
const markOf = ({ text }) => text.split(' ')[0];
const rowsIn = ({ lines }) => lines.flatMap((line) => [line, ...line.tags]);
const withoutIds = (order) =>
  JSON.parse(JSON.stringify(order, (key, value) => (key === 'id' ? undefined : value)));

/** It applies each save's `changes`, and never its data. */
function serverOf(faults) {
  const marks = new Map();
  const line = (mark, ...tags) => ({ text: mark, size: 's', tags: tags.map((text) => ({ text })) });
  const server = {
    order: { id: '7', title: 'first', lines: [line('a', 'b', 'c'), line('d'), line('e', 'f')] },
    apply(changes) {
      Object.assign(server.order, structuredClone(changes));
      for (const row of rowsIn(server.order)) {
        if (!row.id) marks.set((row.id = `${marks.size + 1}`), markOf(row));
        if (marks.get(row.id) !== markOf(row))
          faults.push(`${row.text} has the id of ${marks.get(row.id)}`);
      }
      return structuredClone(server.order);
    },
  };
  server.apply({});
  return server;
}

export async function play({ window, document, pass, type, field }, steps) {
  const faults = [];
  const server = serverOf(faults);
  const container = document.body.appendChild(document.createElement('div'));
  let [app, root, request, model, acknowledged, count] = [];
  count = 0;

  function send(_, { changes }) {
    if (request) faults.push('two saves at a time');
    return new Promise(
      (resolve, reject) => (request = { changes, resolve, reject, shown: look() }),
    );
  }
  const render = (record) => root.render(h(StrictMode, null, h(Editor, { app, record, send })));

  function look() {
    const rowOf = (element) => ({ id: element.children[0].value, text: element.children[1].value });
    return {
      title: field('title').value,
      lines: [...container.querySelectorAll('section')].map((line) => ({
        ...rowOf(line),
        size: line.querySelector(':checked')?.value,
        tags: [...line.querySelectorAll('p')].map(rowOf),
      })),
    };
  }

  async function mount() {
    app = { tags: [], onError: (error) => error.isPlanned || faults.push(error.stack) };
    root = createRoot(container);
    acknowledged = structuredClone(server.order);
    render(acknowledged);
    await pass(100);
  }

  function end(how) {
    const ended = request;
    if (!ended) return;
    request = undefined;
    const failure = (error, more) => ended.reject(Object.assign(error, { isPlanned: true }, more));
    if (how === 'answer' || how === 'lose') ended.answer ??= server.apply(ended.changes);
    if (how === 'answer') ended.resolve((acknowledged = ended.answer));
    else if (how === 'fail' && !ended.answer) failure(new Error('Busy'), { status: 503 });
    else failure(new TypeError('Failed to fetch'));
  }

  const pick = (rows, at) => (rows.length ? at % rows.length : undefined);
  const inLine = (act) => (at) => model.lines.length && act(at % model.lines.length, at >> 2);
  const edited = (row) => (row.text = `${markOf(row)} ${++count}`);
  const ACTIONS = {
    title: () => type('title', (model.title = `title ${++count}`)),
    blank: () => type('title', (model.title = '')),
    undo: () => type('title', (model.title = acknowledged.title)),
    text: inLine((at) => type(`lines[${at}][text]`, edited(model.lines[at]))),
    size: inLine((at) => {
      const size = (model.lines[at].size = model.lines[at].size === 's' ? 'l' : 's');
      container.querySelectorAll('section')[at].querySelector(`[value=${size}]`).click();
    }),
    add(at) {
      const line = {
        text: `m${++count}`,
        size: 'l',
        tags: at % 2 ? [{ text: `m${++count}` }] : [],
      };
      at %= model.lines.length + 1;
      model.lines.splice(at, 0, structuredClone(line));
      app.lines.add(line, at);
    },
    remove: inLine((at) => (model.lines.splice(at, 1), app.lines.remove(app.lines.rows[at].key))),
    move: inLine((at, to) => {
      to %= model.lines.length;
      model.lines.splice(to, 0, ...model.lines.splice(at, 1));
      app.lines.move(app.lines.rows[at].key, to);
    }),
    addTag: inLine((at) => {
      model.lines[at].tags.push({ text: `m${++count}` });
      app.tags[at].add({ text: `m${count}` });
    }),
    editTag: inLine((at, inner) => {
      const tag = pick(model.lines[at].tags, inner);
      if (tag >= 0) type(`lines[${at}][tags][${tag}][text]`, edited(model.lines[at].tags[tag]));
    }),
    removeTag: inLine((at, inner) => {
      const tag = pick(model.lines[at].tags, inner);
      if (tag >= 0)
        (model.lines[at].tags.splice(tag, 1), app.tags[at].remove(app.tags[at].rows[tag].key));
    }),
    submit: () => document.forms[0].requestSubmit(),
    revert: () => ((model = withoutIds(acknowledged)), void app.order.revert()),
    refetch: () =>
      request ||
      (acknowledged.title === server.order.title &&
        JSON.stringify(acknowledged) === JSON.stringify(server.order) &&
        render(structuredClone(server.order))),
    /** With all saves answered, and an edit that is not valid, so that only the draft has the rest. */
    async reload() {
      if (request || JSON.stringify(acknowledged) !== JSON.stringify(server.order)) return;
      ACTIONS.blank();
      window.dispatchEvent(new window.Event('pagehide'));
      root.unmount();
      await pass(0);
      await mount();
      // A draft that may have been saved is only offered.
      void app.order.restoreDraft();
    },
    pause: () => pass(1000),
    act: () => request && (request.answer ??= server.apply(request.changes)),
    answer: () => end('answer'),
    lose: () => end('lose'),
    drop: () => end('drop'),
    fail: () => end('fail'),
    online: () => window.dispatchEvent(new window.Event('online')),
  };

  const done = [];
  function check(actual, expected) {
    expect({ faults, ...actual }, done.join(' ')).toEqual({ faults: [], ...expected });
  }
  try {
    window.localStorage.clear();
    await mount();
    model = withoutIds(server.order);
    check(withoutIds(look()), model);
    for (const { action, at } of steps) {
      done.push(`${action}:${at}`);
      await ACTIONS[action](at);
      await pass(30);
      check(withoutIds(look()), model);
    }
    if (!model.title) ACTIONS.title();
    for (let turn = 0; turn < 4; turn++) await (end('answer'), pass(61_000));
    check(withoutIds(look()), model);
    check(server.order, { id: '7', ...look() });
    const { dirty, changed, errors } = app.order.state;
    check(
      { dirty, changed, errors, request, stored: window.localStorage.length },
      { dirty: false, changed: [], errors: [], stored: 0 },
    );
  } finally {
    root.unmount();
    end('drop');
    await pass(0);
    container.remove();
  }
}
