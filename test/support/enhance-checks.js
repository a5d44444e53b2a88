// The main paths of showing errors and submitting. These run in all three engines and in happy-dom.
import { enhance, handleSubmit, showErrors } from '../../src/submit/index.ts';
import { same } from './checks.js';
import { hidden, text } from './markup.js';
import { render } from './render.js';

const slot = (name) => `<p data-error-for="${name}"></p>`;
const slotTexts = (form) => [...form.querySelectorAll('p')].map(({ textContent }) => textContent);
const edit = (input, value) => {
  input.value = value;
  input.dispatchEvent(new Event('input', { bubbles: true }));
};

async function until(isSo) {
  for (let tries = 0; !isSo(); tries++) {
    if (tries > 1000) throw new Error(`Never so: ${isSo}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

/** `url(status, body)` gives the address of a server that answers so. */
export const enhanceChecks = (url, fetch) => ({
  'slots get messages as text, and give them back'() {
    const form = render(
      text('a', '', 'aria-describedby=hint') +
        slot('a') +
        text('u[b]') +
        slot('u') +
        hidden('id') +
        slot(''),
    );
    const [a, b] = form.elements;
    same(showErrors(form, { a: ['<b>No', 'Never'], u: { b: 'Inner' }, id: 'Gone', x: 'Odd' }), []);
    same(slotTexts(form), ['<b>No\nNever', 'Inner', 'Gone\nOdd']);
    same(a.getAttribute('aria-describedby'), `hint ${a.nextSibling.id}`);
    same(
      [document.activeElement === a, b.getAttribute('aria-invalid'), form.checkValidity()],
      [true, 'true', true],
    );
    same(a.nextSibling.getAttribute('role'), 'alert');
    edit(a, 'x');
    same(
      [slotTexts(form), a.getAttribute('aria-describedby')],
      [['', 'Inner', 'Gone\nOdd'], 'hint'],
    );
    form.reset();
    same(slotTexts(form), ['', '', '']);
  },

  'each of the rows that share a name has its own slot'() {
    const form = render((text('r[][q]') + slot('r[][q]') + text('t[]') + slot('t[]')).repeat(2));
    showErrors(form, { 'r.1.q': 'Row', 't.0': 'Item' });
    same(slotTexts(form), ['', 'Item', 'Row', '']);
  },

  'the first error is brought into view, unless the focus is to stay'() {
    const form = render(
      `${text('z')}<details><details>${text('a')}${slot('a')}</details></details>`,
    );
    const [revealed, [z, a]] = [[], form.elements];
    const reveal = (control) => revealed.push(control.name);
    z.focus();
    showErrors(form, { a: 'No' }, { reveal, focus: false });
    same([document.activeElement === z, form.lastChild.open, revealed], [true, false, []]);
    showErrors(form, { a: 'No' }, { reveal });
    same([document.activeElement === a, form.lastChild.open, revealed], [true, true, ['a']]);
  },

  async 'an error on a list is shown, and goes when a row is added'() {
    const form = render(`<fieldset name=l data-rows>${text('l[0]')}</fieldset>`);
    same(showErrors(form, [{ path: ['l'], message: 'Two, please' }]), []);
    same(form.querySelector('fieldset + [role=alert]').textContent, 'Two, please');
    form.firstChild.insertAdjacentHTML('beforeend', text('l[1]'));
    await until(() => !form.querySelector('[role=alert]'));
  },

  "the page's own validity message stays"() {
    const form = render(text('a') + text('b'));
    const [a, b] = form.elements;
    b.setCustomValidity('Before');
    showErrors(form, { a: 'Ours', b: 'Ours' });
    a.setCustomValidity('After');
    showErrors(form, {});
    same([a.validationMessage, b.validationMessage, form.noValidate], ['After', 'Before', false]);
  },

  ...Object.fromEntries(
    Object.entries({
      'an edit elsewhere': (form) => edit(form.elements.country, 'x'),
      'an edit with no event': (form) => (form.elements.country.value = 'x'),
      'a removed row': (form) => form.elements.row.remove(),
    }).map(([what, mend]) => [
      `after ${what}, requestSubmit is tried again`,
      () => {
        const form = render(text('zip') + text('country') + text('row'));
        let calls = 0;
        handleSubmit(form, () => calls++);
        showErrors(form, { zip: 'Not in this country' });
        form.requestSubmit();
        same(calls, 0);
        mend(form);
        form.requestSubmit();
        same([calls, form.elements.zip.validationMessage, form.noValidate], [1, '', false]);
      },
    ]),
  ),

  async 'enhance validates, shows the errors of a 422, and succeeds'() {
    const form = render(
      `<form method=post>${text('a', '', 'required')}${slot('a')}${slot('')}</form>`,
    );
    const state = () => form.getAttribute('data-state');
    const answers = [];
    const unwire = enhance(form, {
      fetch,
      onSuccess: async (response) => answers.push(await response.json()),
    });
    async function send(status, body) {
      form.setAttribute('action', url(status, body));
      form.requestSubmit();
      same(state(), 'busy');
      await until(() => state() !== 'busy');
      await new Promise((resolve) => setTimeout(resolve));
      return [state(), ...slotTexts(form)];
    }

    form.requestSubmit();
    same(
      [state(), slotTexts(form)[0]],
      ['invalid', form.firstChild.validationMessage || 'Invalid value'],
    );
    edit(form.firstChild, 'x');
    same(await send(422, { message: 'Invalid.', errors: { a: ['Taken'] } }), [
      'invalid',
      'Taken',
      '',
    ]);
    same(await send(419, { message: 'Expired' }), ['failed', '', 'Expired']);
    same(await send(500, { errors: { a: 'Trace' } }), [
      'failed',
      '',
      'The server answered 500 Internal Server Error.',
    ]);
    same([await send(200, { id: 7 }), answers], [['done', '', ''], [{ id: 7 }]]);
    unwire();
    same([state(), form.noValidate], [null, false]);
  },

  async 'enhance reads the form after every other listener, and leaves a submit that one takes'() {
    const form = render(`<form method=post action=/save>${text('a', 'old')}</form>`);
    const bodies = [];
    enhance(form, { fetch: async (_, { body }) => (bodies.push(body), new Response()) });
    const view = form.ownerDocument.defaultView;
    for (const [target, listener] of [
      [form, () => (form.firstChild.value = 'form')],
      [view, () => (form.firstChild.value = 'window')],
      [view, (event) => event.preventDefault()],
      [form.parentNode, (event) => (event.stopPropagation(), (form.firstChild.value = 'stopped'))],
    ]) {
      target.addEventListener('submit', listener, { once: true });
      form.requestSubmit();
      await until(() => !form.hasAttribute('aria-busy'));
    }
    same(bodies, ['a=form', 'a=window', 'a=stopped']);
  },

  async 'the form, rendered again, gives its errors as text and its token'() {
    const html = (token, error) =>
      `<form id=again method=post>${hidden('_token', token)}${text('a')}<p data-error-for=a>${error}</p></form>`;
    const form = render(html('old', ''));
    const page = html('new', '<b>Taken</b><script>throw 1</script>');
    enhance(form, {
      fetch: async () => new Response(page, { headers: { 'content-type': 'text/html' } }),
    });
    form.requestSubmit();
    await until(() => slotTexts(form)[0]);
    same([form.lastChild.innerHTML, form.firstChild.value], ['Taken', 'new']);
  },

  async 'a submit waits for a check, which is asked once for a value'() {
    const form = render(text('a') + slot('a'));
    const [asked, handled] = [[], []];
    const checks = { a: async (value) => (asked.push(value), value === 'x' ? 'Taken' : undefined) };
    handleSubmit(form, ({ a }) => handled.push(a), { checks });
    for (const [value, message] of [
      ['x', 'Taken'],
      ['x', 'Taken'],
      ['y', ''],
    ]) {
      edit(form.firstChild, value);
      form.requestSubmit();
      await until(() => !form.hasAttribute('aria-busy'));
      same(slotTexts(form), [message]);
    }
    same([asked, handled], [['x', 'y'], ['y']]);
  },

  async "whileBusy: 'latest' runs once more, with the form as it is then"() {
    const form = render(text('a', '1'));
    const seen = [];
    let finish;
    const handler = ({ a }) => (seen.push(a), new Promise((resolve) => (finish = resolve)));
    handleSubmit(form, handler, { whileBusy: 'latest' });
    for (const value of ['1', '2', '3']) {
      form.firstChild.value = value;
      form.requestSubmit();
    }
    form.firstChild.value = '4';
    finish();
    await until(() => seen.length > 1);
    finish();
    await until(() => !form.hasAttribute('aria-busy'));
    same(seen, ['1', '4']);
  },
});

export const replyPath = (status, body) =>
  `/reply?${new URLSearchParams({ status, type: 'application/json', body: JSON.stringify(body) })}`;
