// Real reloads and real Back, in a frame. Browsers put typed values back by themselves then.
import { serialize } from '../../src/index.ts';
import { editRows } from '../../src/rows/index.ts';
import { persist, syncUrl } from '../../src/state/index.ts';
import { runChecks, same } from '../support/checks.js';
import { mount } from '../support/render.js';
import { button, edit, SAVED } from '../support/rows-markup.js';
import { until } from '../support/state-checks.js';

async function openFrame() {
  const frame = mount('<iframe></iframe>').firstChild;
  /** Runs a navigation, and resolves to the new page's form once the browser has done its part. */
  async function go(navigate) {
    const loaded = new Promise((resolve) => (frame.onload = resolve));
    navigate(frame.contentWindow);
    await loaded;
    await new Promise((resolve) => setTimeout(resolve, 100));
    return frame.contentDocument.forms[0];
  }
  return { go, form: await go(() => (frame.src = '/invoice')), view: () => frame.contentWindow };
}

const WAYS_BACK = {
  'a reload': (go) => go((view) => view.location.reload()),
  Back: async (go) => {
    await go((view) => view.location.assign('/away'));
    return go((view) => view.history.back());
  },
};

function editLines(form) {
  edit(form.elements['lines[1][sku]'], 'B2');
  button(form, 'remove').click();
}

const linesOf = (form) => serialize(form, { hash: true }).lines;

const checks = Object.entries(WAYS_BACK).flatMap(([way, comeBack]) => [
  [
    `after ${way}, no row has another's values`,
    async () => {
      const { form, go } = await openFrame();
      editRows(form);
      editLines(form);
      const [first, second] = linesOf(await comeBack(go));
      // Firefox knows a control by its place in the markup, and so may rightly keep the edit.
      same([first, { ...second, sku: second.sku.replace('B2', 'B') }], SAVED);
    },
  ],
  [
    `after ${way}, a draft brings the rows back`,
    async () => {
      const { form, go } = await openFrame();
      editRows(form);
      persist(form, { key: way });
      editLines(form);
      const next = await comeBack(go);
      editRows(next);
      await persist(next, { key: way }).ready;
      same(linesOf(next), [{ ...SAVED[1], sku: 'B2' }]);
    },
  ],
]);

export default () =>
  runChecks({
    ...Object.fromEntries(checks),

    async 'a form follows its URL back and forward'() {
      const { form, view } = await openFrame();
      const heard = [];
      await syncUrl(form, { history: 'push', delay: 0, onChange: ({ title }) => heard.push(title) })
        .ready;
      edit(form.elements.title, 'Mine');
      await until(() => heard.length === 1);
      same(view().location.search, '?title=Mine');
      view().history.back();
      await until(() => heard.length === 2);
      view().history.forward();
      await until(() => heard.length === 3);
      same([heard, form.elements.title.value], [['Mine', 'Draft', 'Mine'], 'Mine']);
    },
  });
