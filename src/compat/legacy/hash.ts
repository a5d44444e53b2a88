import { checkStep } from '../../data/names.ts';
import { own } from '../../data/values.ts';

type Container = Record<string, unknown>;

/** An index may make an array this long, or as long as the form, whichever is more. */
const MIN_ARRAY_LIMIT = 1000;

/** Makes form-serialize's object builder, for a form of `count` entries. */
export function hashSerializer(
  count: number,
): (hash: Container, name: string, value: unknown) => Container {
  const limit = Math.max(count, MIN_ARRAY_LIMIT);

  /** What `target` becomes with `value` at `steps`. A step keeps its brackets, if it had any. */
  function put(target: unknown, [step, ...rest]: string[], value: unknown): unknown {
    if (step === undefined) return value;
    const isContainer = !!target && typeof target === 'object';
    if (step === '[]') {
      const holder = isContainer && !Array.isArray(target) ? (target as Container) : undefined;
      const held = holder ? holder._values : target;
      const list: unknown[] = Array.isArray(held) ? held : held ? [held] : [];
      list.push(put(undefined, rest, value));
      return holder ? Object.assign(holder, { _values: list }) : list;
    }
    // A name that is already a value keeps that value.
    if (target && !isContainer) return target;

    const bracketed = step.startsWith('[');
    let key = bracketed ? step.slice(1, -1) : step;
    const numeric = bracketed && !isNaN(+key);
    if (numeric && +key <= limit) key = `${+key}`;
    let container = (target || (numeric ? [] : {})) as Container;
    if (Array.isArray(container) && (+key > limit || key === 'length')) {
      container = { ...container };
    }
    container[key] = put(own(container, key), rest, value);
    return container;
  }

  return (hash, name, value) => {
    const pairs = name.match(/\[[^[\]]*]/g);
    const steps = pairs ? [name.split(/[[\]]/)[0]!, ...pairs].filter(Boolean) : [name];
    steps.forEach((step, at) => checkStep(name, pairs ? step.replace(/[[\]]/g, '') : step, at + 1));
    if (pairs) return put(hash, steps, value) as Container;
    // Only a name with no brackets makes a list by being repeated, and a blank is overwritten.
    const held = own(hash, name);
    if (Array.isArray(held)) held.push(value);
    else hash[name] = held ? [held, value] : value;
    return hash;
  };
}
