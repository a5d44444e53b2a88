import $ from 'jquery';
import select2 from 'select2';
import 'select2/dist/css/select2.css';
import { PICKERS } from './pickers.js';

export function mount(stage) {
  stage.innerHTML = PICKERS;
  select2(window, $);
  const state = {};
  $('select')
    .select2()
    .on('change', ({ target }) => (state[target.name] = [$(target).val()].flat()));
  const titles = (name) =>
    [...$(`[name=${name}] + .select2 [title]`)].map(({ title }) => title.toLowerCase());
  return { state: () => state, shown: () => ({ plan: titles('plan'), tags: titles('tags') }) };
}
