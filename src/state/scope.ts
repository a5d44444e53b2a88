import { hookFor } from '../form/settings/hooks.ts';
import type { SerializeOptions } from '../form/settings/reading.ts';
import type { FillOptions } from '../form/settings/writing.ts';

/** The options of `serialize` and `fill`. Its `signal` stops the whole job. */
export interface StateOptions
  extends Omit<SerializeOptions, 'format' | 'hash' | 'submitter'>, Omit<FillOptions, 'missing'> {}

/** Whether a job reads and writes a control, or a list's fieldset. */
export type Admits = (control: Element, name: string) => boolean;

/** Options with which `serialize` and `fill` see just the admitted controls, be they disabled or not. */
export function admitting(options: StateOptions, admits: Admits): StateOptions {
  const extractorFor = (type: string) => (control: Element, next: () => string) => {
    const extract = hookFor(options.keyExtractors, type);
    const name = extract ? extract(control, next) : next();
    return name && admits(control, name) ? name : null;
  };
  const types = ['default', ...Object.keys(options.keyExtractors ?? {})];
  const keyExtractors = Object.fromEntries(types.map((type) => [type, extractorFor(type)]));
  return { ...options, disabled: true, keyExtractors };
}

/** Makes a job's `stop`, which its `signal` calls too. */
export function stopping({ signal }: StateOptions, stops: (() => void)[]): () => void {
  const stop = (): void => stops.splice(0).forEach((each) => each());
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  return stop;
}
