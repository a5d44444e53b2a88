// A bridged control among validation, saves and drafts.
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../src/connect/index.ts';
import { fill } from '../../src/index.ts';
import { persist } from '../../src/state/index.ts';
import { enhance } from '../../src/submit/index.ts';
import { bridge } from '../../src/widgets/index.ts';
import { CONTROLS, page, timers } from './editor.js';

afterEach(() => localStorage.clear());

const stored = () => localStorage.getItem(localStorage.key(0));

test("the user's leaving a widget validates it, and fill's leaving a field does not", async () => {
  const { form, control, editor } = page(
    '<textarea name=body hidden>x</textarea><input name=title value=x>' +
      '<p data-error-for=body></p><p data-error-for=title></p>',
  );
  bridge(control, editor);
  const issues = ['body', 'title'].map((name) => ({ path: [name], message: `Bad ${name}` }));
  const schema = { '~standard': { version: 1, vendor: 'test', validate: () => ({ issues }) } };
  onTestFinished(enhance(form, { schema, validateOn: 'blur' }));
  const errors = () => [...form.querySelectorAll('p')].map(({ textContent }) => textContent);

  await fill(form, { title: 'y' });
  editor.change('typed');
  editor.element.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
  await vi.waitFor(() => expect(errors()[0]).toBe('Bad body'), 20_000);
  expect(errors()[1]).toBe('');
});

test.each(Object.keys(CONTROLS))(
  'an edit in the widget of a %s during a fill is in the draft',
  async (kind) => {
    const { form, control, editor } = page(`${CONTROLS[kind]('x')}<input name=title>`);
    bridge(control, editor);
    const draft = persist(form, { key: 'post' });
    form.elements.title.addEventListener('change', () => setTimeout(() => editor.change('typed')));
    await fill(form, { title: 'y' });
    draft.stop();
    expect(stored()).toContain('typed');
  },
);

test('an edit in a widget while a record loads stays unsaved', async () => {
  const { form, control, editor } = page(`${CONTROLS.textarea('x')}<input name=title>`);
  bridge(control, editor);
  const order = connect(form);
  onTestFinished(order.stop);
  form.elements.title.addEventListener('change', () => setTimeout(() => editor.change('typed')));
  await order.load({ body: 'z', title: 'y' });
  await timers();
  expect([control.value, order.changes()]).toEqual(['<p>typed</p>', { body: '<p>typed</p>' }]);
});

async function leaveDraft(markup) {
  const { form, control, editor } = page(markup);
  bridge(control, editor);
  const draft = persist(form, { key: 'post' });
  editor.change('typed');
  await timers();
  draft.stop();
  expect(stored()).toContain('typed');
}

test('a draft that an editor did not take is shown once that is bridged', async () => {
  await leaveDraft(CONTROLS.textarea('x'));
  const { form, control, editor } = page(CONTROLS.textarea('x'), 'x');
  editor.element.setAttribute('contenteditable', 'true');
  const draft = persist(form, { key: 'post' });
  onTestFinished(draft.stop);
  expect((await draft.ready).rejected).toHaveLength(1);
  bridge(control, editor);
  await vi.waitFor(() => expect(editor.html).toBe('<p>typed</p>'), 20_000);
});
