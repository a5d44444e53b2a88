/** Gathers bytes in one buffer. A list of chunks costs a hundred times their size if they are tiny. */
export interface Collector {
  size(): number;
  add(bytes: Buffer): void;
  /** All that was added since the last `take`. */
  peek(): Buffer;
  /** The same, and starts anew. The next `add` writes over it. */
  take(): Buffer;
}

export function createCollector(): Collector {
  let store = Buffer.alloc(0);
  let size = 0;
  return {
    size: () => size,
    add(bytes) {
      if (size + bytes.length > store.length) {
        store = Buffer.concat([store], Math.max(size + bytes.length, 2 * size));
      }
      store.set(bytes, size);
      size += bytes.length;
    },
    peek: () => store.subarray(0, size),
    take() {
      const bytes = store.subarray(0, size);
      size = 0;
      return bytes;
    },
  };
}
