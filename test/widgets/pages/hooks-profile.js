import { CHOICES, initial, ZONES } from './profile.js';

/** The profile for React and Preact. Its handlers copy one state object, and an effect resets `zone`. */
export function profileComponent({ h, useEffect, useRef, useState }, onRender) {
  return function Profile() {
    const [state, setState] = useState(initial);
    const country = useRef(state.country);
    onRender(state);
    useEffect(() => {
      if (country.current !== state.country) setState((old) => ({ ...old, zone: '' }));
      country.current = state.country;
    }, [state.country]);

    const bind = (name, read) => ({
      name,
      onChange: ({ target }) => setState({ ...state, [name]: read(target) }),
    });
    const valued = (name) => ({ ...bind(name, ({ value }) => value), value: state[name] });
    const box = (type, name, value, checked, read) =>
      h('input', { ...bind(name, read), key: value, type, value, checked });
    const options = (values, chosen) =>
      values.map((value) =>
        h('option', { key: value, value, selected: chosen?.includes(value) }, value),
      );
    const toggle = ({ checked, value }) =>
      checked ? [...state.days, value] : state.days.filter((day) => day !== value);
    const selected = (select) => [...select.selectedOptions].map(({ value }) => value);

    return h(
      'form',
      null,
      h('input', valued('name')),
      h('textarea', valued('bio')),
      h('select', { ...bind('tags', selected), multiple: true }, options(CHOICES, state.tags)),
      CHOICES.map((day) => box('checkbox', 'days', day, state.days.includes(day), toggle)),
      CHOICES.map((size) => box('radio', 'size', size, state.size === size, () => size)),
      h('select', valued('zone'), options(ZONES[state.country])),
      h('select', valued('country'), options(Object.keys(ZONES))),
      state.firm && h('input', valued('vat')),
      box('checkbox', 'firm', 'on', state.firm, ({ checked }) => checked),
    );
  };
}
