// The polyfill, with the native support taken away, against the native result.
import fc from 'fast-check';
import { serialize } from '../../src/index.ts';
import { runChecks, same } from '../support/checks.js';
import { thrownBy } from '../support/errors.js';
import { applyState, state, wildForm } from '../support/generated-forms.js';
import { text } from '../support/markup.js';
import { NativeFormData, removeSubmitterSupport, safari } from '../support/old-browser.js';
import { mount, render } from '../support/render.js';

const list = (formData) => [...formData].map(([name, value]) => [name, value.name ?? value]);
const go = () => document.getElementById('go');
const around = (button) => `<form id=f>${text('a', '1')}${button}${text('z', '2')}</form>`;

const SUBMITTERS = {
  named: around('<button id=go name=a value=go></button>'),
  unnamed: around('<button id=go value=go></button>'),
  input: around('<input type=submit id=go name=s value="a&#10;b">'),
  disabled: around('<button id=go name=s disabled></button>'),
  'in a disabled fieldset': around('<fieldset disabled><button id=go name=s></button></fieldset>'),
  outside: `<button id=go name=s form=f></button>${around('')}`,
  image: around('<input type=image id=go name=map>'),
  'unnamed image': around('<input type=image id=go>'),
};

export default async function () {
  removeSubmitterSupport();
  const Old = FormData;
  const { FormDataLite, polyfillFormDataIfNecessary } = await import('../../src/polyfill/impl.ts');

  return runChecks({
    'impl installs nothing': () => same(FormData === Old, true),

    'serialize has the right order with no polyfill'() {
      same(serialize(render(SUBMITTERS.named), { submitter: go() }), 'a=1&a=go&z=2');
      same(serialize(render(SUBMITTERS.image), { submitter: go() }), 'a=1&map.x=0&map.y=0&z=2');
    },

    async 'importing installs it, once'() {
      await import('../../src/polyfill/index.ts');
      const installed = FormData;
      polyfillFormDataIfNecessary(FormDataLite);
      same([installed === Old, FormData === installed], [false, true]);
    },

    ...Object.fromEntries(
      Object.entries(SUBMITTERS).map(([name, html]) => [
        `submitter: ${name}`,
        () => {
          const form = render(html);
          const page = document.body.innerHTML;
          same(list(new FormData(form, go())), list(new NativeFormData(form, go())));
          same(document.body.innerHTML, page);
        },
      ]),
    ),

    'a byte-order mark and a NUL stay in names and values'() {
      for (const text of ['\ufeffx', 'a\0b']) {
        const form = render(SUBMITTERS.named);
        for (const control of [form[0], go()]) control.name = control.value = text;
        for (const Class of [FormData, FormDataLite]) {
          same(list(new Class(form, go())).sort(), list(new NativeFormData(form, go())).sort());
        }
      }
    },

    'generated forms': () =>
      fc.assert(
        fc.property(wildForm(), state, (html, numbers) => {
          const form = render(`<form>${html}</form>`);
          applyState(form, numbers);
          for (const button of [
            null,
            ...document.querySelectorAll('button,[type=submit],[type=image]'),
          ]) {
            // A hidden input of this name would send the charset.
            if (button?.name === '_charset_') continue;
            same(list(new FormData(form, button)), list(new NativeFormData(form, button)));
          }
        }),
        { seed: 6, numRuns: 300 },
      ),

    async 'a button that the parser gave an owner, in another window'() {
      const frame = mount('<iframe></iframe>').firstChild;
      frame.srcdoc =
        '<table><form><tr><td><button name=s value=go></button></td></tr></form></table>';
      await new Promise((resolve) => (frame.onload = resolve));
      const [form, button] = frame.contentDocument.querySelectorAll('form,button');
      same(list(new FormData(form, button)), [['s', 'go']]);
    },

    'a formdata listener finds the submitter enabled, and may disable it'() {
      const form = render(SUBMITTERS.named);
      form.addEventListener('formdata', () => (go().disabled = !go().disabled));
      new FormData(form, go());
      same(go().disabled, true);
    },

    'lite appends'() {
      same(list(new FormDataLite(render(SUBMITTERS.named), go())).join(), 'a,1,z,2,a,go');
    },

    "the standard's errors"() {
      const [form, other] = mount(
        '<form><button type=button></button></form><form><button></button></form>',
      ).children;
      for (const args of [
        [form, form.firstChild],
        [form, 'x'],
        [form, other.firstChild],
        [null],
        [{}],
        [document.body],
        [document.body, other.firstChild],
      ]) {
        for (const Class of [FormData, FormDataLite]) {
          same(
            thrownBy(() => new Class(...args)).name,
            thrownBy(() => new NativeFormData(...args)).name,
          );
        }
      }
    },

    'the page is left as it was when the constructor throws'() {
      const form = render(SUBMITTERS.image);
      const page = document.body.innerHTML;
      let error;
      form.addEventListener('formdata', () => (error = thrownBy(() => new FormData(form, go()))));
      new NativeFormData(form);
      same([error.name, document.body.innerHTML], ['InvalidStateError', page]);
    },

    "old Safari's active button is not added"() {
      const form = render(SUBMITTERS.named);
      form.addEventListener('submit', (event) => event.preventDefault());
      go().click();
      safari.active = go();
      const found = [new FormData(form, go()), new FormDataLite(form, go()), new FormData(form)];
      safari.active = undefined;
      same(
        found.map((formData) => list(formData).join()),
        ['a,1,a,go,z,2', 'a,1,z,2,a,go', 'a,1,z,2'],
      );
    },

    async 'instanceof holds for instances of the platform and of subclasses'() {
      class Sub extends FormData {}
      const made = await new Response(new URLSearchParams('a=1')).formData();
      same(
        [made instanceof FormData, new Sub() instanceof Sub, made instanceof Sub],
        [true, true, false],
      );
    },
  });
}
