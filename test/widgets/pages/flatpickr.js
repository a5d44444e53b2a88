import flatpickr from 'flatpickr';
import 'flatpickr/dist/flatpickr.css';

const alt = { altInput: true, altFormat: 'Y-m-d' };

export function mount(stage) {
  stage.innerHTML = `<form>
    <input name=plain><input name=due><input name=stay>
    <div id=wrap><input name=at data-input></div>
  </form>`;
  const state = {};
  const widgets = [
    ['[name=plain]', {}],
    ['[name=due]', { ...alt, dateFormat: 'd/m/Y', minDate: '01/01/2020' }],
    ['[name=stay]', { ...alt, mode: 'range' }],
    ['#wrap', { ...alt, wrap: true, enableTime: true, altFormat: 'Y-m-d H:i' }],
  ].map(([selector, options]) =>
    flatpickr(document.querySelector(selector), {
      ...options,
      onChange: (dates, text, { input }) => (state[input.name] = text),
    }),
  );
  return {
    state: () => state,
    shown: () =>
      Object.fromEntries(
        widgets.map(({ input, altInput = input }) => [input.name, altInput.value]),
      ),
  };
}
