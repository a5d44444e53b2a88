// Turns results into text.
const isFile = (value) => Object.prototype.toString.call(value) === '[object File]';
const describe = (value) => (isFile(value) ? `File "${value.name}", ${value.size} bytes` : value);

export const toJson = (data) => JSON.stringify(data, (_, value) => describe(value), 2);

export const listEntries = (formData) =>
  Array.from(formData, ([name, value]) => `${name} = ${describe(value)}`).join('\n');

export function listReport({ changed, unplaced, rejected, altered }) {
  return Object.entries({
    changed: changed.map(({ name }) => name),
    unplaced,
    rejected: rejected.map(({ name, reason }) => `${name}: ${reason}`),
    altered: altered.map(({ name, actual }) => `${name}: now ${JSON.stringify(actual)}`),
  })
    .map(([title, items]) => [`${title}: ${items.length}`, ...items].join('\n  '))
    .join('\n');
}

/** Shows what `produce` gives, or its error in the same place. */
export function show(output, produce) {
  try {
    output.textContent = produce();
    output.className = '';
  } catch (error) {
    output.textContent = `${error.code ?? error.name}: ${error.message}`;
    output.className = 'error';
  }
}
