// What `fill` promises on any page, with no framework. These run in all three engines and in happy-dom.
import { deserialize, fill, serialize } from '../../src/index.ts';
import { same } from './checks.js';
import { box, hidden, radio, select, text } from './markup.js';
import { mount, render } from './render.js';

const CLEAN = { unplaced: [], rejected: [], altered: [] };
const object = (form) => serialize(form, { hash: true });
const faults = ({ unplaced, rejected, altered }) => ({ unplaced, rejected, altered });
const rejectedNames = ({ rejected }) => rejected.map(({ name }) => name);
const on = (form, name, listener) =>
  form.addEventListener('change', ({ target }) => target.name === name && listener(target));
const failureOf = (promise) =>
  promise.then(
    () => 'none',
    (error) => error.name,
  );

/** The ways in which a page puts its rendering off. */
const LATER = {
  'at once': (work) => work(),
  'in a microtask': (work) => queueMicrotask(work),
  'in a timer': (work) => setTimeout(work),
  'after a frame': (work) => requestAnimationFrame(() => setTimeout(work)),
};

function whenRendering(later) {
  return {
    async 'options that arrive'() {
      const form = render(select('zone', []) + select('country', ['DE', 'FR']));
      on(form, 'country', () => later(() => (form.firstChild.innerHTML = '<option>a<option>b')));
      const data = { zone: 'b', country: 'FR' };
      same([faults(await fill(form, data)), object(form)], [CLEAN, data]);
    },

    async 'a field that appears'() {
      const form = render(box('firm'));
      on(form, 'firm', () => later(() => form.insertAdjacentHTML('afterbegin', text('vat'))));
      const report = await fill(form, { vat: 'X', firm: true });
      same([faults(report), serialize(form), report.changed.length], [CLEAN, 'vat=X&firm=on', 2]);
    },

    async 'a chain of fields that reset those before them'() {
      const form = render(['d', 'c', 'b', 'a'].map((name) => text(name)).join(''));
      const controls = [...form.elements];
      form.addEventListener('change', ({ target }) =>
        later(() =>
          controls.slice(0, controls.indexOf(target)).forEach((each) => (each.value = '')),
        ),
      );
      const data = { d: '4', c: '3', b: '2', a: '1' };
      same([faults(await fill(form, data)), object(form)], [CLEAN, data]);
    },

    async 'a refused value is written twice, and reported'() {
      const form = render(text('a', 'old') + text('b'));
      let writes = 0;
      on(form, 'a', (input) => (writes++, later(() => (input.value = 'old'))));
      const report = await fill(form, { a: 'new', b: 1 });
      same([rejectedNames(report), writes, serialize(form)], [['a'], 2, 'a=old&b=1']);
      same(report.changed.length, 1);
    },

    async 'a value that the page changes is altered'() {
      const form = render(text('a'));
      on(form, 'a', (input) => later(() => (input.value = Math.min(100, input.value))));
      const altered = [{ name: 'a', value: 500, actual: '100' }];
      same(faults(await fill(form, { a: 500 })), { ...CLEAN, altered });
    },

    async 'two fields that clear each other end'() {
      const form = render(text('a') + text('b'));
      const [a, b] = form.elements;
      on(form, 'a', () => later(() => (b.value = '')));
      on(form, 'b', () => later(() => (a.value = '')));
      const report = await fill(form, { a: 1, b: 2 });
      same(
        rejectedNames(report),
        [a, b].filter(({ value }) => !value).map(({ name }) => name),
      );
      same(report.rejected.length > 0, true);
    },

    async 'a control that is always replaced ends'() {
      const form = render(text('a'));
      on(form, 'a', () => later(() => (form.innerHTML = text('a'))));
      same(rejectedNames(await fill(form, { a: 1 })), ['a']);
    },
  };
}

const AWAY = 'aria-hidden=true tabindex=-1 style="opacity:0"';

const CHECKS = {
  async 'it fires the events of deserialize, once'() {
    const form = render(
      text('t') + box('c') + radio('r', '1', 'checked') + radio('r', '2') + text('s', 'x'),
    );
    const log = [];
    for (const type of ['click', 'input', 'change']) {
      form.addEventListener(type, ({ target }) => log.push(`${type}:${target.name}`));
    }
    const { changed } = await fill(form, 't=y&c=on&r=2&s=x', { events: false });
    same(log.join(' '), 'input:t change:t click:c input:c change:c click:r input:r change:r');
    same(
      changed.map(({ name }) => name),
      ['t', 'c', 'r'],
    );
  },

  async 'it leaves each field that it has changed, and the focus stays'() {
    const form = render(text('a') + text('b') + text('c', 'x') + hidden('h'));
    form.elements.b.focus();
    const log = [];
    for (const type of ['change', 'blur', 'focusout', 'focus', 'focusin']) {
      form.addEventListener(type, ({ target }) => log.push(`${type}:${target.name}`), true);
    }
    await fill(form, { a: 1, b: 2, c: 'x', h: 3 });
    same(
      log.join(' '),
      'change:a blur:a focusout:a change:b blur:b focusout:b focus:b focusin:b change:h',
    );
    same(document.activeElement.name, 'b');
  },

  async 'a widget that puts its own value back on leaving is reported'() {
    const form = render(text('a', 'old'));
    form.firstChild.addEventListener('blur', ({ target }) => (target.value = 'old'));
    const { rejected } = await fill(form, { a: 'new' });
    same([rejected.length, /bridge/.test(rejected[0].reason)], [1, true]);
  },

  async 'a widget that polls its control is waited for'() {
    const form = render(`${select('a', ['x', 'y'], 'hidden')}<div role=combobox>x</div>`);
    const timer = setInterval(() => (form.lastChild.textContent = form.firstChild.value), 500);
    const report = await fill(form, { a: 'y' }).finally(() => clearInterval(timer));
    same([faults(report), form.lastChild.textContent], [CLEAN, 'y']);
  },

  async 'an element that is reused for another field gets that value'() {
    const form = render(box('firm') + text('person'));
    on(form, 'firm', () => (form.lastChild.name = 'company'));
    const report = await fill(form, { firm: true, person: 'Ada', company: 'Acme' });
    same([report.unplaced, serialize(form)], [['person'], 'firm=on&company=Acme']);
  },

  async 'rows may return a promise'() {
    const form = render('');
    async function rows(name, count) {
      await new Promise((resolve) => setTimeout(resolve, 5));
      form.innerHTML = text(`${name}[]`).repeat(count);
    }
    same(
      [faults(await fill(form, { t: ['a', 'b'] }, { rows })), object(form)],
      [CLEAN, { t: ['a', 'b'] }],
    );
  },

  async 'a signal stops it, also while it waits for rows'() {
    const form = render(text('a') + text('b'));
    const controller = new AbortController();
    on(form, 'a', () => controller.abort());
    same(await failureOf(fill(form, { a: 1, b: 2 }, controller)), 'AbortError');
    same(await failureOf(fill(form, { a: 3 }, controller)), 'AbortError');
    same(serialize(form), 'a=1&b=');

    const waiting = new AbortController();
    const rows = () => new Promise(() => waiting.abort());
    same(await failureOf(fill(form, { a: [4] }, { rows, signal: waiting.signal })), 'AbortError');
  },

  async 'a later call ends an earlier one, which says what it left'() {
    const form = render(text('a') + text('b'));
    const [first, second] = await Promise.all([fill(form, { a: 1, b: 1 }), fill(form, { a: 2 })]);
    same([rejectedNames(first), faults(second), serialize(form)], [['a', 'b'], CLEAN, 'a=2&b=']);
  },

  async 'wrong data is refused, and ends no earlier call'() {
    const form = render(text('a'));
    const first = fill(form, { a: 1 });
    same(await failureOf(fill(form, null)), 'TypeError');
    same(await failureOf(fill(null, {})), 'TypeError');
    same([faults(await first), serialize(form)], [CLEAN, 'a=1']);
  },

  async 'it needs no frame and no timer in a hidden tab'() {
    const form = render(text('a'));
    const { setTimeout, requestAnimationFrame } = window;
    Object.defineProperty(document, 'visibilityState', { value: 'hidden', configurable: true });
    Object.assign(window, { setTimeout() {}, requestAnimationFrame() {} });
    try {
      same((await fill(form, { a: 1, b: 2 })).unplaced, ['b']);
    } finally {
      Object.assign(window, { setTimeout, requestAnimationFrame });
      delete document.visibilityState;
    }
  },

  async 'it ends in a page that never stops changing'() {
    const form = render(`${text('a')}<output></output>`);
    const timer = setInterval(() => (form.lastChild.textContent = Math.random()));
    same(faults(await fill(form, { a: 1 }).finally(() => clearInterval(timer))), CLEAN);
  },

  async 'the passes do not grow with the number of controls'() {
    async function walksFor(count) {
      const form = render(Array.from({ length: count }, (_, at) => text(`a[${at}]`)).join(''));
      let keys = 0;
      const keyExtractors = { text: (_, next) => (keys++, next()) };
      await fill(form, { a: Array(count).fill('x') }, { keyExtractors });
      return keys / count;
    }
    same(await walksFor(300), await walksFor(3));
  },

  ...Object.fromEntries(
    ['before', 'after'].map((side) => [
      `it clicks a switch that stands ${side} its control`,
      async () => {
        const pair = (name) => {
          const parts = [
            '<button type=button role=switch aria-checked=false></button>',
            box(name, 'on', AWAY),
          ];
          return (side === 'before' ? parts : parts.reverse()).join('');
        };
        const form = render(hidden('id', '0') + pair('a') + pair('b') + pair('c'));
        const switches = [...form.querySelectorAll('button')];
        switches.forEach((button, at) =>
          button.addEventListener('click', () => {
            const input = form.querySelectorAll('[type=checkbox]')[at];
            button.setAttribute('aria-checked', (input.checked = !input.checked));
          }),
        );
        same(faults(await fill(form, { id: 1, b: true })), CLEAN);
        same(serialize(form), 'id=1&b=on');
        same(
          switches.map((button) => button.getAttribute('aria-checked')),
          ['false', 'true', 'false'],
        );
      },
    ]),
  ),

  async 'it steps a slider, even one that runs backwards'() {
    for (const up of [1, -1]) {
      const form = render(`<b role=slider aria-valuenow=50></b>${hidden('v', '50')}`);
      const [thumb, input] = form.children;
      thumb.addEventListener('keydown', ({ key }) => {
        const step = { ArrowUp: up, ArrowDown: -up }[key] ?? 0;
        input.value = Math.min(100, +input.value + step);
        thumb.setAttribute('aria-valuenow', input.value);
      });
      same([faults(await fill(form, { v: 23 })), input.value], [CLEAN, '23']);
      same((await fill(form, { v: 500 })).altered, [{ name: 'v', value: 500, actual: '100' }]);
    }
  },

  async 'a widget that does not follow is reported, and one that does is not'() {
    const widget = (name) => `${select(name, ['a', 'b'], 'hidden')}<div role=combobox>a</div>`;
    const form = render(widget('deaf') + widget('good'));
    on(form, 'good', (control) =>
      setTimeout(() => (control.nextSibling.textContent = control.value)),
    );
    const report = await fill(form, { deaf: 'b', good: 'b' });
    same([rejectedNames(report), serialize(form)], [['deaf'], 'deaf=a&good=b']);
    same([report.changed.length, /presets/.test(report.rejected[0].reason)], [1, true]);
  },

  ...Object.fromEntries(
    [
      `${hidden('a')}<input>`,
      `<input>${hidden('a')}`,
      `<div>${hidden('a', '0')}<input value=0><button type=button>Go</button></div>`,
      `${hidden('a')}<label>Find <input role=combobox></label>`,
      `<label>${box('a', '1', 'style="display:none"')}<span></span></label>`,
      `${box('a', '1', 'hidden id=a')}<label for=a>Yes</label><input>`,
      `${text('a', '', 'hidden')}<input>`,
      `<x-card>${hidden('a')}</x-card>`,
    ].map((html) => [
      `no false alarm for ${html}`,
      async () => {
        const form = render(html);
        same([faults(await fill(form, { a: 1 })), serialize(form)], [CLEAN, 'a=1']);
      },
    ]),
  ),

  ...Object.fromEntries(
    [
      `<div><div><input role=combobox></div><div>${hidden('a', 'x')}${hidden('a', 'y')}</div></div>`,
      `<div><div>${text('a', '', 'role=combobox readonly')}</div><span>x</span></div>`,
      `<div role=group><button type=button aria-pressed=true></button>${text('a', 'x', AWAY)}</div>`,
      `<div><input value=1><input value=2></div>${hidden('a', '12')}`,
      `<div contenteditable=true></div>${hidden('a')}`,
      `<b role=slider aria-valuenow=30.0></b>${hidden('a', '30')}`,
    ].map((html) => [
      `a deaf widget is reported: ${html}`,
      async () => {
        const form = render(html);
        const before = serialize(form);
        same([rejectedNames(await fill(form, { a: 7 })), serialize(form)], [['a'], before]);
      },
    ]),
  ),

  async 'a switch that turns out not to be the control’s is put back'() {
    const form = render(
      `${hidden('a', '0')}<button type=button role=switch aria-checked=false></button>`,
    );
    const button = form.lastChild;
    const isOn = () => button.getAttribute('aria-checked') === 'true';
    button.addEventListener('click', () => button.setAttribute('aria-checked', !isOn()));
    same([faults(await fill(form, { a: 1 })), serialize(form), isOn()], [CLEAN, 'a=1', false]);
  },

  async 'a control between two switches finds its own'() {
    const toggle = '<button type=button role=switch aria-checked=false></button>';
    const form = render(toggle + box('a', 'on', AWAY) + toggle);
    const [other, input, own] = form.children;
    const isOn = (button) => button.getAttribute('aria-checked') === 'true';
    other.addEventListener('click', () => other.setAttribute('aria-checked', !isOn(other)));
    own.addEventListener('click', () =>
      own.setAttribute('aria-checked', (input.checked = !isOn(own))),
    );
    same([faults(await fill(form, { a: true })), isOn(other), isOn(own)], [CLEAN, false, true]);
  },

  async 'radios that the page refuses are as they were'() {
    const form = render(radio('r', 'x', 'checked') + radio('r', 'y'));
    on(form, 'r', () => (form.firstChild.checked = true));
    same([rejectedNames(await fill(form, { r: 'y' })), serialize(form)], [['r'], 'r=x']);
  },

  async 'radios of one name in two rows are reported'() {
    for (const call of [deserialize, fill]) {
      const form = render((text('r[][t]') + radio('r[][v]', 'x') + radio('r[][v]', 'y')).repeat(2));
      const { rejected } = await call(form, { r: [{ v: 'x' }, { v: 'y' }] });
      same(
        rejected.map(({ name, reason }) => [name, /one group/.test(reason)]),
        [['r[][v]', true]],
      );
    }
  },

  async 'a root may list a form and a shadow root'() {
    const [form, host] = mount(`<form>${text('a')}</form><div></div>`).children;
    host.attachShadow({ mode: 'open' }).innerHTML = text('b');
    const root = [form, host.shadowRoot];
    same([faults(await fill(root, { a: 1, b: 2 })), serialize(root)], [CLEAN, 'a=1&b=2']);
  },
};

export const FILL_CHECKS = {
  ...CHECKS,
  ...Object.fromEntries(
    Object.entries(LATER).flatMap(([when, later]) =>
      Object.entries(whenRendering(later)).map(([name, check]) => [`${name}, ${when}`, check]),
    ),
  ),
};
