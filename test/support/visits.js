// Visits to one form, with a draft that lasts from each to the next.
import { onTestFinished } from 'vitest';
import { connect } from '../../src/connect/index.ts';
import { serialize } from '../../src/index.ts';
import { editRows } from '../../src/rows/index.ts';
import { persist } from '../../src/state/index.ts';
import { render } from './render.js';

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** A storage that lists its keys, and holds at most `quota` characters. */
export function webStorage(entries = [], quota = Infinity) {
  const items = new Map(entries);
  const storage = {
    items,
    quota,
    get length() {
      return items.size;
    },
    get used() {
      return [...items].flat().join('').length;
    },
    key: (at) => [...items.keys()][at] ?? null,
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, text) {
      const growth = text.length - (items.get(key)?.length ?? -key.length);
      if (growth > 0 && storage.used + growth > storage.quota) {
        throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
      }
      items.set(key, text);
    },
  };
  return storage;
}

const STARTS = {
  connect(form, { messages, ...draft }, shared) {
    const job = connect(form, { ...shared, draft, messages, send() {} });
    async function save() {
      form.requestSubmit();
      while (job.state.status !== 'done') await sleep();
    }
    return { job, save, stop: job.stop };
  },
  persist(form, options, shared) {
    const rows = form.querySelector('[data-rows]') && editRows(form, shared);
    const job = persist(form, { ...shared, ...options });
    return { job, save: job.clear, stop: () => (job.stop(), rows?.stop()) };
  },
};
export const ENTRIES = Object.keys(STARTS);

/** Makes `visit(html, options?, prepare?)`, which ends the last visit. `shared` are options beside the draft's. */
export function visitsBy(entry, defaults = {}, shared = {}) {
  const storage = defaults.storage ?? webStorage();
  const errors = [];
  let last;
  const leave = () => (last?.stop(), (last = undefined));
  onTestFinished(leave);

  async function visit(html, options, prepare) {
    leave();
    const form = render(html);
    prepare?.(form);
    const onError = (error) => errors.push(error);
    last = STARTS[entry](form, { key: 'k', storage, onError, ...defaults, ...options }, shared);
    const { job, save } = last;
    const report = await job.ready;
    const sent = () => decodeURIComponent(serialize(form).replaceAll('+', ' '));
    return { form, fields: form.elements, job, report, save, sent };
  }
  return { visit, leave, storage, errors };
}
