import { createApp, reactive, watch } from 'vue/dist/vue.esm-browser.prod.js';
import { CHOICES, initial, shown, ZONES } from './profile.js';

export function mount(stage) {
  const state = reactive(initial());
  watch(
    () => state.country,
    () => (state.zone = ''),
  );
  createApp({
    setup: () => ({ state, CHOICES, ZONES }),
    template: `<form>
      <input name=name v-model="state.name"><textarea name=bio v-model.lazy="state.bio"></textarea>
      <select name=tags v-model="state.tags" multiple><option v-for="tag in CHOICES">{{ tag }}</option></select>
      <input v-for="day in CHOICES" type=checkbox name=days :value="day" v-model="state.days">
      <input v-for="size in CHOICES" type=radio name=size :value="size" v-model="state.size">
      <select name=zone v-model="state.zone"><option v-for="zone in ZONES[state.country]" :value="zone">{{ zone }}</option></select>
      <select name=country v-model="state.country"><option>DE</option><option>FR</option></select>
      <input v-if="state.firm" name=vat v-model="state.vat">
      <input type=checkbox name=firm v-model="state.firm">
    </form>`,
  }).mount(stage);
  return { state: () => state, shown };
}
