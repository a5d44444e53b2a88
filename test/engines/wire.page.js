// submit, the encoder and readForm, against what each browser really sends.
import { serialize } from '../../src/index.ts';
import { FormDataEncoder } from '../../src/multipart/index.ts';
import { submit } from '../../src/submit/index.ts';
import { runChecks, same } from '../support/checks.js';
import { describeFiles } from '../support/describe-files.js';
import { hidden, select, text, ticked } from '../support/markup.js';
import { realSubmission } from '../support/real-submission.js';
import { choose, render } from '../support/render.js';

const MULTIPART = 'method=post enctype=multipart/form-data';

function formOf(attributes, button = '') {
  const controls =
    text('action', 'a b') +
    text('method', 'é😀') +
    hidden('l&#10;&quot;\\', 'x&#13;y&#10;') +
    text('enctype');
  const form = render(
    `<form ${attributes}>${controls}<button name=go value=1 ${button}></button><input type=file name=doc multiple><input type=file name=none></form>`,
  );
  choose(
    form.doc,
    new File(['a\nb'], 'é "1".txt', { type: 'text/plain' }),
    new File([new Uint8Array([0, 255])], 'raw'),
  );
  return form;
}

const pressGo = (form) => realSubmission(form, () => form.go.click());
const boundaryOf = ({ headers }) => headers['content-type']?.split('boundary=')[1];

function essentials(request) {
  const { method, url, headers, body } = request;
  return JSON.stringify([method, url, headers['content-type'], body]).replaceAll(
    boundaryOf(request) ?? '\0',
    'BOUNDARY',
  );
}

const SUBMISSIONS = {
  'GET replaces the query': ['action="/echo?old=1"'],
  'an unknown method is GET': ['action=echo method=put enctype=text/plain'],
  'url-encoded': ['action="/echo?kept=1" method=POST enctype=nonsense'],
  multipart: [`action=/echo ${MULTIPART}`],
  'plain text': ['action=/echo method=post enctype=Text/Plain'],
  "the submitter's overrides": [
    'action=/no',
    'formaction=/yes formmethod=post formenctype=multipart/form-data',
  ],
};

const ORDER = `${text('user[name]', 'Zoë')}${text('zip', '00420')}<textarea name=note>a\nb</textarea>${ticked('days[]', 'mon')}
  ${select('rows[0][size]', ['S', 'M*'])}${text('rows[1][size]')}${text('q&quot;\\', 'x')}<input type=file name=none>`;

async function checkReceived(attributes, html, prepare) {
  const form = render(`<form action=/receive ${attributes}>${html}</form>`);
  prepare?.(form);
  same(await realSubmission(form), await describeFiles(serialize(form, { hash: true })));
}

export default () =>
  runChecks({
    ...Object.fromEntries(
      Object.entries(SUBMISSIONS).map(([name, markup]) => [
        `submit: ${name}`,
        async () => {
          const form = formOf(...markup);
          const ours = await (await submit(form, { submitter: form.go })).json();
          same(essentials(ours), essentials(await pressGo(form)));
        },
      ]),
    ),

    async "the encoder's bytes"() {
      const form = formOf(`action=/echo ${MULTIPART}`);
      const real = await pressGo(form);
      const encoder = new FormDataEncoder(
        serialize(form, { format: 'formdata', submitter: form.go }),
        boundaryOf(real),
      );
      const bytes = new Uint8Array(await new Response(encoder.stream()).arrayBuffer());
      same(
        [String.fromCharCode(...bytes), encoder.contentLength],
        [real.body, real.headers['content-length']],
      );
    },

    "readForm gives serialize's object, from multipart": () =>
      checkReceived(MULTIPART, `${ORDER}<input type=file name="docs[]" multiple>`, (form) =>
        choose(form['docs[]'], new File(['x\r\n'], 'résumé "日".txt'), new File([], 'empty')),
      ),

    "readForm gives serialize's object, from url-encoded text": () =>
      checkReceived('method=post', ORDER.replace('type=file', '')),

    async 'readForm follows _charset_'() {
      for (const attributes of [MULTIPART, 'method=post']) {
        const form = render(
          `<form action=/receive accept-charset=windows-1252 ${attributes}>${text('é', '€5')}${hidden('_charset_')}</form>`,
        );
        same(await realSubmission(form), { é: '€5', _charset_: 'windows-1252' });
      }
    },
  });
