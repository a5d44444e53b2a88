import { mistake } from '../data/arguments.ts';

type Hook = (...args: unknown[]) => unknown;
type Hooks = Record<string, Hook | undefined>;

/** The options that hold hooks by type, and where `next` is among a hook's arguments. */
const NEXT_AT = new Map([
  ['keyExtractors', 1],
  ['inputReaders', 1],
  ['standIns', 1],
  ['inputWriters', 2],
  ['keyAssignmentValidators', 3],
]);

/** A hook that runs `later`, whose `next` runs `earlier`, whose `next` is the built-in step. */
function chain(earlier: Hook, later: Hook, nextAt: number): Hook {
  const replace = (args: unknown[], at: number, value: unknown): unknown[] =>
    Object.assign([...args], { [at]: value });
  return (...args) => {
    function next(value?: unknown): unknown {
      if (value === undefined) return earlier(...args);
      // A writer passes a value on, and that is then the one to write.
      const builtIn = (own = value): unknown => (args[nextAt] as Hook)(own);
      return earlier(...replace(replace(args, nextAt - 1, value), nextAt, builtIn));
    }
    return later(...replace(args, nextAt, next));
  };
}

function chainAll(earlier: Hooks, later: Hooks, nextAt: number): Hooks {
  const hooks: Hooks = {};
  for (const type of Object.keys({ ...earlier, ...later })) {
    const [first, second] = [earlier, later].map((each) => each[type] ?? each.default);
    hooks[type] = first && second ? chain(first, second, nextAt) : (first ?? second);
  }
  return hooks;
}

function join(option: string, earlier: unknown, later: unknown): unknown {
  if (Array.isArray(earlier) && Array.isArray(later)) return earlier.concat(later);
  const nextAt = NEXT_AT.get(option);
  return earlier && later && nextAt ? chainAll(earlier as Hooks, later as Hooks, nextAt) : later;
}

type Combined<All> = All extends [...infer Earlier, infer Last]
  ? Omit<Combined<Earlier>, keyof Last> & Last
  : All extends (infer Each)[]
    ? [Each] extends [never]
      ? object
      : Each
    : never;

/**
 * One options object from several. Later values win, lists join, and hooks chain: a later hook runs
 * first, and its `next` is the earlier one.
 *
 * @throws `TypeError` for anything but an object, such as `forChoices` that was not called.
 * @example
 * await fill(form, record, combine(forTomSelect, forFlatpickr, { missing: 'clear' }));
 */
export function combine<const All extends object[]>(...options: All): Combined<All> {
  const combined = new Map<string, unknown>();
  for (const each of options) {
    if (!each || typeof each !== 'object') throw mistake('options objects to combine', each);
    for (const [option, value] of Object.entries(each) as [string, unknown][]) {
      if (value !== undefined) combined.set(option, join(option, combined.get(option), value));
    }
  }
  return Object.fromEntries(combined) as Combined<All>;
}
