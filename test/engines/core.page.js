// serialize against real submissions, byte for byte, and the round trip against native FormData.
import fc from 'fast-check';
import { serialize, toUrlEncoded } from '../../src/index.ts';
import { runChecks, same } from '../support/checks.js';
import { stars } from '../support/custom-elements.js';
import { applyState, state, wildForm } from '../support/generated-forms.js';
import { box, hidden, select, text, ticked } from '../support/markup.js';
import { realSubmission } from '../support/real-submission.js';
import { choose, render } from '../support/render.js';
import { CARRIERS, checkRoundTrip } from '../support/round-trip.js';

const post = (html, after = '') =>
  render(`<form id=f method=post action=/echo>${html}</form>${after}`);
const find = (selector) => document.querySelector(selector);

function bySmallPath(form, submitter) {
  try {
    return toUrlEncoded(new FormData(form, submitter));
  } catch (error) {
    return error.code;
  }
}

async function compare(form, submitter = find('#go')) {
  const send = () => HTMLFormElement.prototype.requestSubmit.call(form, submitter);
  const { body } = await realSubmission(form, send);
  same(serialize(form, { submitter }), body);
  const isUnsafe = new URLSearchParams(body).has('__proto__');
  same(bySmallPath(form, submitter), isUnsafe ? 'unsafe-name' : body, 'by the small path');
}

const ASCII = String.fromCharCode(...Array(128).keys());
const FORM_PROPERTIES =
  'elements action length localName nodeType ownerDocument getRootNode dispatchEvent closest querySelectorAll addEventListener constructor next'.split(
    ' ',
  );

/** Markup, and what to do to it first. `#go` is the submitter. */
const WRITTEN = {
  'an empty form': [''],
  'every ASCII character': [hidden('h'), (form) => (form.h.value = ASCII)],
  'line breaks in values': [
    hidden('h') + '<textarea name=t></textarea>',
    (form) => (form.h.value = form.t.value = 'a\rb\nc\r\nd\n\r'),
  ],
  'line breaks in names': [text('a&#10;b&#13;c', '1')],
  'lone surrogates': [
    text('a'),
    (form) => Object.assign(form.a, { value: '\ud800😀\udc00', name: 'n\ud800' }),
  ],
  'checkboxes with no value': [ticked('a') + ticked('b', '') + box('c')],
  'option text': ['<select name=s><option>  a \n b </option></select>' + select('none', [])],
  'a list box with nothing chosen': [select('s', ['a'], 'size=3')],
  'disabled options': [
    '<select name=s><option selected disabled>Pick</select><select name=m multiple><option selected disabled>a<option selected>b</select>',
  ],
  'a disabled optgroup': [
    '<select name=m multiple><optgroup disabled><option selected>a</optgroup><option selected>b</select>',
  ],
  legends: [
    `<fieldset disabled>${text('a')}<legend>${text('b')}</legend><legend>${text('c')}</legend></fieldset>`,
  ],
  'a datalist': [`<datalist>${text('a', '1')}</datalist>`],
  'elements that send nothing': [
    '<object name=o></object><output name=p>1</output><button type=button name=b></button>',
  ],
  'a button': [
    `<button id=go name=mode value=draft></button>${hidden('mode', 'live')}<button name=no></button>`,
  ],
  'a button with no name': [`<button id=go value=x></button>${text('a')}`],
  'a submit input with no value': [`<input type=submit id=go name=s>${text('a')}`],
  'an image button': [`${text('a')}<input type=image id=go name=map value="">${text('b')}`],
  files: [
    '<input type=file name=none><input type=file name=some multiple>',
    (form) => choose(form.some, new File([], 'a "b".txt'), new File([], 'é.png')),
  ],
  'the charset': [hidden('_charset_') + hidden('_CHARSET_') + text('_charset_', 'x')],
  dirname: [
    `<p dir=rtl>${text('a', '', 'dirname=ad')}</p>${text('b', 'שלום', 'dir=auto dirname=bd')}<textarea name=c dirname=cd></textarea>${hidden('h', '', 'dirname=hd')}${ticked('e', '', 'dirname=ed')}`,
  ],
  'hard wrapping': [
    `<textarea name=t wrap=hard cols=10>${'word '.repeat(12)}</textarea>${text('a')}`,
  ],
  "names that hide the form's properties": [
    FORM_PROPERTIES.map((name) => text(name, '1')).join('') +
      stars('s', '1') +
      '<input type=image id=go>',
  ],
  'custom elements': [
    text('a', '1') +
      stars('score', '4') +
      stars('none') +
      stars('off', '1', 'disabled') +
      stars('', 'x=1&a=2') +
      text('a', '3'),
  ],
  'a custom element beside its like': [
    stars('a', '1') + text('a', '1') + stars('a') + text('b') + stars('a', '2'),
  ],
  'a custom element named like a file input': [
    stars('a', '1') + stars('b', '2') + '<input type=file name=a>',
  ],
  'a formdata listener': [
    text('a', '1') + text('b', '2') + text('a', '3') + stars('c', '4'),
    (form) =>
      form.addEventListener('formdata', ({ formData }) => {
        formData.set('a', 'x\ny');
        formData.delete('b');
        formData.append('b', new File([], 'f.txt'));
      }),
  ],
};

const written = Object.entries(WRITTEN).map(([name, [html, prepare]]) => [
  name,
  () => {
    const form = post(html);
    prepare?.(form);
    return compare(form);
  },
]);

const generated = wildForm(
  (name) => stars(name, 'a'),
  (name) => stars(name),
  (name) => stars(name, 'a=1&q=2'),
);

export default () =>
  runChecks({
    ...Object.fromEntries(written),

    'form owners': () =>
      compare(
        post(
          text('in') + text('away', '', 'form=g'),
          `<form id=g>${text('back', '', 'form=f')}</form><fieldset disabled>${text('off', '', 'form=f')}</fieldset><input type=image id=go form=f>`,
        ),
      ),

    'the standard wins over WebKit on a legend in nested disabled fieldsets'() {
      const form = post(
        `${stars('s', '1')}<fieldset disabled><fieldset disabled><legend>${text('a')}</legend></fieldset></fieldset>`,
      );
      same(serialize(form), 's=1');
    },

    'generated forms': () =>
      fc.assert(
        fc.asyncProperty(generated, state, async (html, numbers) => {
          const form = post(html);
          applyState(form, numbers);
          const buttons = [
            null,
            ...document.querySelectorAll(':is(button,[type=submit],[type=image]):enabled'),
          ];
          await compare(form, buttons[numbers[0] % buttons.length]);
        }),
        { seed: 5, numRuns: 200 },
      ),

    ...Object.fromEntries(
      Object.keys(CARRIERS).map((carrier) => [
        `round trip through ${carrier}`,
        () => checkRoundTrip(carrier, { numRuns: 200 }),
      ]),
    ),
  });
