// What making rows costs in a large form.
import { deserialize } from '../../dist/index.js';
import { editRows } from '../../dist/rows/index.js';
import { median } from '../median.js';
import { setPage, SHAPES } from './forms.js';

function time(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

function listForm(inner = '') {
  const [line] = SHAPES.order.html('o', 5);
  const main = document.querySelector('main');
  main.innerHTML = `<form><fieldset name="o[lines]" data-rows><template><div data-row>${line}${inner}
    <button data-rows-up></button><button data-rows-remove></button></div></template></fieldset></form>`;
  return main.firstChild;
}

const TAGS = `<fieldset name="o[lines][0][tags]" data-rows><template><input data-row name="o[lines][0][tags][0]"></template></fieldset>`;

const JOBS = {
  'resize makes the rows'(controls) {
    const rows = editRows(listForm());
    const taken = time(() => rows.resize('o[lines]', controls / 5));
    rows.stop();
    return taken;
  },
  'nested rows are made and written'(controls) {
    const form = listForm(TAGS);
    const rows = editRows(form);
    const lines = Array.from({ length: controls / 5 }, () => ({ sku: 'a', tags: ['x'] }));
    const taken = time(() => deserialize(form, { o: { lines } }, { rows: rows.resize }));
    rows.stop();
    return taken;
  },
};

export async function measureJobs() {
  const rows = [];
  setPage(0);
  document.querySelector('main').hidden = true;
  for (const [job, measure] of Object.entries(JOBS)) {
    for (const controls of [1000, 5000]) {
      const times = [];
      for (let round = 0; round < 5; round++) {
        times.push(measure(controls));
        await new Promise((resolve) => setTimeout(resolve));
      }
      rows.push({ job, controls, time: median(times) });
    }
  }
  return rows;
}
