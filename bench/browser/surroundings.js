// Whether the time of `serialize` follows the form, or the page around it.
import { serialize } from '../../dist/index.js';
import { freshForms, outsideButton, setPage } from './forms.js';
import { takeTurns, timeRepeated } from './timing.js';

const PAGE_SIZES = [0, 5000, 50000];

const SITUATIONS = {
  'a plain form': {},
  'an outside button': {
    extra: outsideButton,
    options: (form) => ({ submitter: form.nextSibling }),
  },
  'an image submitter': {
    extra: () => ({ inside: '<input type="image" name="map" alt="">' }),
    options: (form) => ({ submitter: form.lastChild }),
  },
  'a hook for a custom tag': {
    extra: () => ({ inside: '<x-rating name="stars"></x-rating>' }),
    options: () => ({ inputReaders: { 'x-rating': () => 4 } }),
  },
  'a disabled fieldset elsewhere': {
    extra: () => ({ outside: '<fieldset disabled><input name="other"></fieldset>' }),
  },
};

export async function measureSurroundings() {
  const rows = [];
  for (const elements of PAGE_SIZES) {
    setPage(elements);
    // Laying out so many elements anew each round would take minutes, and is not what is timed.
    document.querySelector('ul').hidden = true;
    const names = Object.keys(SITUATIONS);
    const times = await takeTurns(names, 11, (name) => {
      const { extra, options } = SITUATIONS[name];
      const subjects = freshForms('order', 30, extra).map(({ form }) => [form, options?.(form)]);
      return { repeated: timeRepeated((subject) => serialize(...subject), subjects) };
    });
    rows.push(...names.map((situation, at) => ({ situation, elements, ...times[at] })));
  }
  return rows;
}
