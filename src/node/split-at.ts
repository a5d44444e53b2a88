/**
 * Cuts a stream of chunks at a delimiter, whose first byte must occur in it only once. `onBytes`
 * gets what lies between, in pieces that are never empty.
 */
export function splitAt(
  delimiter: Buffer,
  onBytes: (bytes: Buffer) => void,
  onDelimiter: () => void,
): (chunk: Buffer) => void {
  /** The end of the last chunk, if the next could make a delimiter of it. */
  let held: Buffer | undefined;

  function startOfPartial(bytes: Buffer, from: number): number {
    const earliest = Math.max(from, bytes.length - delimiter.length + 1);
    for (let at = bytes.length - 1; at >= earliest; at--) {
      if (bytes[at] !== delimiter[0]) continue;
      if (bytes.subarray(at).equals(delimiter.subarray(0, bytes.length - at))) return at;
      break;
    }
    return bytes.length;
  }

  return (chunk) => {
    const bytes = held ? Buffer.concat([held, chunk]) : chunk;
    let from = 0;
    for (let at; (at = bytes.indexOf(delimiter, from)) >= 0; from = at + delimiter.length) {
      if (at > from) onBytes(bytes.subarray(from, at));
      onDelimiter();
    }
    const end = startOfPartial(bytes, from);
    if (end > from) onBytes(bytes.subarray(from, end));
    held = end < bytes.length ? bytes.subarray(end) : undefined;
  };
}
