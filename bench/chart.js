import { milliseconds } from './tables.js';

const ROW = 22;
const BARS_AT = 200;
const BAR_WIDTH = 400;

/** A bar chart of repeated calls on the order form of 1,000 controls. Each task has its own scale. */
export function chart(allRows) {
  const rows = allRows.filter((row) => row.case === '1,000 controls');
  const marks = [
    '<text x="16" y="28">Milliseconds a call, at 1,000 controls in Chromium. Shorter is faster.</text>',
  ];
  let y = 36;
  for (const task of new Set(rows.map((row) => row.task))) {
    const bars = rows.filter((row) => row.task === task).sort((a, b) => a.repeated - b.repeated);
    marks.push(`<text x="16" y="${(y += ROW + 8)}" font-weight="bold">${task}</text>`);
    for (const { library, repeated } of bars) {
      const width = Math.round((repeated / bars.at(-1).repeated) * BAR_WIDTH);
      const fill = library.startsWith('formwire') ? '#0f766e' : '#b6bec9';
      marks.push(
        `<text x="${BARS_AT - 8}" y="${(y += ROW)}" text-anchor="end">${library}</text>`,
        `<rect x="${BARS_AT}" y="${y - 12}" width="${width}" height="15" rx="2" fill="${fill}"/>`,
        `<text x="${BARS_AT + width + 6}" y="${y}">${milliseconds(repeated)}</text>`,
      );
    }
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="660" height="${y + 20}" font-family="sans-serif" font-size="13" fill="#1c2430">
<rect width="100%" height="100%" fill="#fff"/>\n${marks.join('\n')}\n</svg>\n`;
}
