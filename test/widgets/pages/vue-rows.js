import { createApp, reactive, ref } from 'vue/dist/vue.esm-browser.prod.js';

export function mount(stage) {
  const lineCount = ref(0);
  const lines = reactive([]);
  createApp({
    setup: () => ({ lineCount, lines }),
    template: `<form>
      <input v-for="(_, at) in lineCount" :name="'lines[' + at + '][qty]'" :value="lines[at]?.qty"
        @input="lines[at] = { qty: $event.target.value }">
    </form>`,
  }).mount(stage);
  return {
    rows: (name, count) => name === 'lines' && (lineCount.value = count),
    state: () => lines,
    shown: () => [...stage.querySelectorAll('input')].map(({ value }) => value),
  };
}
