// A server with one order, whose lines have tags, and the page that edits it.
import { text as readText } from 'node:stream/consumers';
import { toObject } from '../../src/index.ts';
import { hidden, text } from './markup.js';
import { list } from './rows-markup.js';
import { listen } from './server.js';

export const firstOrder = () => ({
  title: 'a',
  note: 'A',
  rows: [
    { id: '1', value: 'b', rows: [{ id: '3', value: 'c' }] },
    { id: '2', value: 'd', rows: [] },
  ],
});

function markupOf(order, deletes) {
  const row =
    (name, isOuter) =>
    (key, { id = '', value = '', rows = [] } = {}) =>
      hidden(`${name}[${key}][id]`, id) +
      text(`${name}[${key}][value]`, value) +
      `<i data-error-for="${name}[${key}][value]"></i>` +
      (deletes === 'by a mark' ? hidden(`${name}[${key}][gone]`, '0', 'data-rows-destroy') : '') +
      (isOuter ? list(`${name}[${key}][rows]`, row(`${name}[${key}][rows]`), rows) : '');
  return `<form method=post action=/save autocomplete=off>${text('title', order.title)}${text('note', order.note)}
    ${list('rows', row('rows', true), order.rows)}<p data-error-for=""></p><button id=save>Save</button>
    <button id=reset type=reset>Reset</button><button id=revert type=button>Revert</button></form>`;
}

/**
 * It `deletes` a row `by a mark`, as Rails does, or `by omission`. It puts the note in upper case,
 * and throws for an id that it does not hold. Each POST waits in `pending` for its answer.
 */
export async function orderSite(files, script, deletes) {
  let lastId = 3;
  const site = { order: firstOrder(), pending: undefined };

  function merge(held, sent = [], isOuter) {
    const unmentioned = held.filter(({ id }) => !sent.some((row) => row.id === id));
    const rows = sent.flatMap(({ id, value, gone, rows }) => {
      const before = held.find((row) => row.id === id);
      if (id && !before) throw new Error(`the deleted row ${id} was sent`);
      if (gone === '1') return [];
      return {
        id: id || `${++lastId}`,
        value,
        ...(isOuter && { rows: merge(before?.rows ?? [], rows) }),
      };
    });
    return deletes === 'by a mark' ? [...rows, ...unmentioned] : rows;
  }

  const server = await listen(async (request, response) => {
    if (request.method === 'POST') {
      const sent = toObject(await readText(request));
      const save = () => {
        site.order = {
          title: sent.title,
          note: sent.note.toUpperCase(),
          rows: merge(site.order.rows, sent.rows, true),
        };
      };
      const answer = (status, json) =>
        response
          .writeHead(status, { 'content-type': 'application/json', connection: 'close' })
          .end(JSON.stringify(json));
      // Half an answer comes first, as Chromium sends again what a kept connection has dropped.
      const drop = () => response.socket.write('HTTP/1.1 2', () => response.socket.destroy());
      return void (site.pending = { sent, save, answer, drop });
    }
    const file = files.get(request.url);
    response.writeHead(200, {
      'content-type': file ? 'text/javascript' : 'text/html',
      'cache-control': file ? 'max-age=3600' : 'no-store',
    });
    response.end(
      file ??
        `<!doctype html>${markupOf(site.order, deletes)}<script type=module>
        import * as formwire from '/entry.js';
        const form = document.forms[0];
        ${script}</script>`,
    );
  });
  return Object.assign(site, server);
}
