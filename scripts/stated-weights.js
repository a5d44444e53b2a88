// The manual states a weight after the name of its budget: "`formwire/lite`, 3.2 kB" in a sentence,
// or in the next cell of a table. A second figure, in the cell after that, is that of all chunks.
const FIGURE = String.raw`(\d+(?:\.\d+)?) kB`;
const STATED = new RegExp(
  String.raw`(?:\x60([^\x60\n]+)\x60(?:\]\(\S+\))?(?:,| +\|) +)?${FIGURE}(?: +\| +${FIGURE})?`,
  'g',
);

/** Rounding is allowed, and 1% more, as the bytes of gzip differ a little between machines. */
function isTrue(figure, bytes) {
  const rounding = figure.includes('.') ? 50 : 500;
  return Math.abs(figure * 1000 - bytes) <= rounding + bytes / 100;
}

/** What is wrong with the weights in a page's text. `measured` maps a name to `{ first, all }` bytes. */
export function wrongWeights(text, measured) {
  return [...text.matchAll(STATED)].flatMap(([stated, name, first, all]) => {
    const bytes = measured.get(name);
    if (!bytes) return `"${stated}" does not follow the name of a budget.`;
    return [
      [first, bytes.first],
      [all, bytes.all],
    ]
      .filter(([figure, actual]) => figure && !isTrue(figure, actual))
      .map(([figure, actual]) => `${name} is ${(actual / 1000).toFixed(1)} kB, not ${figure}.`);
  });
}
