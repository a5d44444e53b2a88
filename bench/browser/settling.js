// How long `fill` takes to change every control of a form, and to see the page settle.
import { fill } from '../../dist/index.js';
import { median } from '../median.js';
import { freshForms, setPage } from './forms.js';

export async function measureSettling() {
  const rows = [];
  setPage(0);
  for (const controls of [30, 1000, 4000]) {
    const [{ form, data }] = freshForms('order', controls);
    const times = [];
    for (let round = 0; round < 6; round++) {
      const start = performance.now();
      const { changed } = await fill(form, data[round % 2]);
      if (round) times.push(performance.now() - start);
      if (round && changed.length !== controls) throw new Error('fill left controls unchanged');
    }
    rows.push({ call: 'fill', controls, time: median(times) });
  }
  return rows;
}
