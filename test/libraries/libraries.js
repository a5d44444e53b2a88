// How a page is set up for each library, by `connect` and by `auto`.
const HTMX_422 = `<meta name=htmx-config content='{"responseHandling":[{"code":"204","swap":false},{"code":"[23]..|422","swap":true},{"code":"...","swap":false,"error":true}]}'>`;
export const MORPH = '<meta name=turbo-refresh-method content=morph>';

/** `each` is how the library's own users run code for a new form. None of them calls `stop()`. */
const TURBO = {
  script: 'turbo',
  preset: 'forTurbo',
  each: `(start) => {
    const seen = new WeakSet();
    const look = () => [...document.querySelectorAll('#order')].forEach((form) => seen.has(form) || (seen.add(form), start(form)));
    for (const type of ['turbo:load', 'turbo:render', 'turbo:frame-render']) addEventListener(type, look);
  }`,
  confirm: 'data-turbo-confirm=Sure',
};
const HTMX = {
  script: 'htmx',
  preset: 'forHtmx',
  head: HTMX_422,
  body: 'hx-boost=true',
  each: `(start) => {
    const seen = new WeakSet();
    htmx.onLoad(() => [...document.querySelectorAll('#order')].forEach((form) => seen.has(form) || (seen.add(form), start(form))));
  }`,
  confirm: 'hx-confirm=Sure',
};
const HTMX_4 = { ...HTMX, script: 'htmx4', head: '', body: 'hx-boost:inherited=true' };
const HX_POST = 'hx-post=/orders/1 hx-select=#order hx-target=this hx-swap=outerHTML';

export const LIBRARIES = {
  'Turbo Drive': TURBO,
  'Turbo morphing': { ...TURBO, head: MORPH },
  'Turbo Frames': { ...TURBO, around: (html) => `<turbo-frame id=frame>${html}</turbo-frame>` },
  'hx-boost': HTMX,
  'hx-post': { ...HTMX, form: HX_POST },
  'hx-boost of htmx 4': HTMX_4,
  'hx-post of htmx 4': { ...HTMX_4, form: HX_POST },
  Unpoly: {
    script: 'unpoly',
    preset: 'forUnpoly',
    form: 'up-submit',
    setUp: `up.link.config.followSelectors.push('a[href]');`,
    each: `(start) => up.compiler('#order', (form) => void start(form))`,
    confirm: 'up-confirm=Sure',
  },
};

/** Options of `openOrder`. The form's connection is `order()`. `words` are those of `data-formwire`. */
export function pageFor(name, way, words = 'draft warn', more = {}) {
  const { script, preset, each, setUp = '', ...page } = LIBRARIES[name];
  const form = `${page.form ?? ''} ${more.form ?? ''}`;
  const options = words.split(' ').map((word) => `${word}: true`);
  const wiring = {
    auto: {
      scripts: [script, 'auto'],
      form: `${form} data-formwire="${words} native"`,
      main: `${setUp} var order = () => connectionOf(document.querySelector('#order'));`,
    },
    connect: {
      scripts: [script, 'calls'],
      form,
      main: `${setUp} var last, order = () => last;
        (${each})((form) => (last = connect(form, combine(${preset}, { ${options} }))));`,
    },
  };
  return { ...page, ...more, ...wiring[way] };
}
