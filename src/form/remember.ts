type OfName<Result> = (name: string) => Result;
type Memo = [names: string[], results: unknown[]];

const memos = new WeakMap<OfName<unknown>, WeakMap<object, Memo>>();

function obtain<Key extends object, Value>(
  map: WeakMap<Key, Value>,
  key: Key,
  fresh: Value,
): Value {
  if (!map.has(key)) map.set(key, fresh);
  return map.get(key)!;
}

/**
 * `compute`, for one pass over the names of `root`. They come in the same order from call to call,
 * so each answer is kept by its position, for as long as the root lives. An answer is used only for
 * the very same name, so it is never stale; and with no table to build, a first call costs no more.
 */
export function remembering<Result>(root: object, compute: OfName<Result>): OfName<Result> {
  const [names, results] = obtain(obtain(memos, compute, new WeakMap()), root, [[], []]);
  let at = 0;
  return (name) => {
    if (names[at] !== name) {
      results[at] = compute(name);
      names[at] = name;
    }
    return results[at++] as Result;
  };
}
