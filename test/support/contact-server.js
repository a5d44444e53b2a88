// A server of contacts, as a `fetch`. Each request waits until the test says how it goes on.
import { BLANK } from './contact-tab.js';

/** It neither keeps nor answers these. */
export const UNKEPT = ['pass', 'photo'];

const contact = (id, fields, lines) => ({ id, fields: { ...BLANK, ...fields }, lines });

/** A contact as JSON. What is blank is left out, so nothing but `load` can clear it. */
export function recordOf({ id, fields, lines }) {
  const entries = Object.entries(fields).filter(([, values]) => values.join());
  const own = entries.map(([name, values]) =>
    name.endsWith('[]') ? [name.slice(0, -2), values] : [name, values[0]],
  );
  return { ...(id && { id }), ...Object.fromEntries(own), ...(lines.length && { lines }) };
}

function contactIn(body) {
  const sent = new URLSearchParams(body);
  const lines = [...sent.keys()].flatMap((name) =>
    name.endsWith('[sku]') ? { id: sent.get(name.replace('sku', 'id')), sku: sent.get(name) } : [],
  );
  const fields = Object.fromEntries(Object.keys(BLANK).map((name) => [name, sent.getAll(name)]));
  return { id: sent.get('id'), fields, lines };
}

export function contactServer() {
  let lastId = 20;
  const contacts = new Map(
    [
      contact('', {}, []),
      contact('1', { name: ['Ada'], news: ['yes'], 'tags[]': ['a'], size: ['s'] }, [
        { id: '11', sku: 'A' },
        { id: '12', sku: 'B' },
      ]),
      contact('2', { note: ['Bo'], age: ['7'], land: ['de'], 'tags[]': ['a', 'c'], stars: ['2'] }, [
        { id: '13', sku: 'C' },
      ]),
    ].map((each) => [each.id, each]),
  );
  const arrived = [];

  /** Rows that are not sent are deleted, and one that has no id gets one. */
  function save({ id, fields, lines }) {
    const saved = contact(
      id || `${++lastId}`,
      { ...fields, ...Object.fromEntries(UNKEPT.map((name) => [name, BLANK[name]])) },
      lines.map((line) => ({ ...line, id: line.id || `${++lastId}` })),
    );
    contacts.set(saved.id, saved);
    return saved;
  }

  const fetch = (_, { body }) =>
    new Promise((resolve, reject) => {
      let stream;
      arrived.push({
        sent: contactIn(body),
        drop: () => reject(new TypeError('Failed to fetch')),
        answer: (status, json) => resolve(Response.json(json, { status })),
        sendHeaders() {
          const open = new ReadableStream({ start: (controller) => (stream = controller) });
          resolve(new Response(open, { headers: { 'content-type': 'application/json' } }));
        },
        sendBody(json) {
          stream.enqueue(new TextEncoder().encode(JSON.stringify(json)));
          stream.close();
        },
        cutBody: () => stream.error(new TypeError('terminated')),
      });
    });

  return { contacts, arrived, save, fetch };
}
