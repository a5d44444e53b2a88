const lettersOf = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** How many letters must be added, dropped, changed or swapped to make one text the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        above[j]! + 1,
        row[j - 1]! + 1,
        above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
        isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity,
      );
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** The known name that is fewest edits away, if one is within `maxEdits`. Case and hyphens are free. */
export function nearest(
  name: string,
  known: Iterable<string>,
  maxEdits = name.length > 5 ? 2 : 1,
): string | undefined {
  const letters = lettersOf(name);
  let found: string | undefined;
  let fewest = maxEdits + 1;
  for (const candidate of known) {
    const other = lettersOf(candidate);
    if (Math.abs(other.length - letters.length) >= fewest) continue;
    const edits = editDistance(letters, other);
    if (edits < fewest) [found, fewest] = [candidate, edits];
  }
  return found;
}

/** The sentence that names the fix for a word that is not one of a few. */
export function fixAmong(word: string, known: string[]): string {
  const meant = nearest(word, known);
  return meant ? `Did you mean "${meant}"?` : `Use one of: ${known.join(', ')}.`;
}
