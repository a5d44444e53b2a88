export function isDecimal(text: string): boolean {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && isFinite(+text);
}

/** An integer too long to keep all its digits does not count as a number. */
export function parseNumber(text: string): number | undefined {
  const number = +text;
  const exact = Math.abs(number) <= Number.MAX_SAFE_INTEGER || /e/i.test(text);
  return isDecimal(text.trim()) && exact ? number : undefined;
}
