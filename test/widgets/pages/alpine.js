import Alpine from 'alpinejs';
import { CHOICES, initial, rendered, shown, ZONES } from './profile.js';

export async function mount(stage) {
  const state = Alpine.reactive(initial());
  const each = (render) => CHOICES.map(render).join('');
  Alpine.data('profile', () => ({ state, ZONES }));
  stage.innerHTML = `<form x-data="profile" x-init="$watch('state.country', () => state.zone = '')">
    <input name=name x-model="state.name"><textarea name=bio x-model="state.bio"></textarea>
    <select name=tags x-model="state.tags" multiple>${each((tag) => `<option>${tag}</option>`)}</select>
    ${each((day) => `<input type=checkbox name=days value=${day} x-model="state.days">`)}
    ${each((size) => `<input type=radio name=size value=${size} x-model="state.size">`)}
    <select name=zone x-model="state.zone">
      <template x-for="zone in ZONES[state.country]"><option :value="zone" :selected="zone === state.zone" x-text="zone"></option></template>
    </select>
    <select name=country x-model="state.country"><option>DE</option><option>FR</option></select>
    <template x-if="state.firm"><input name=vat x-model="state.vat"></template>
    <input type=checkbox name=firm x-model="state.firm">
  </form>`;
  Alpine.start();
  await rendered();
  return { state: () => state, shown };
}
