import { mistake } from '../data/arguments.ts';
import { checkForm, wired } from '../form/surface.ts';
import { isUserBusy, stillCurrent } from './errors/since-sent.ts';
import { submitSettings, type HandleSubmitOptions } from './settings.ts';
import { validatorOf } from './validate.ts';
import { wire } from './wire.ts';

/**
 * Handles a form's submit event in place of the browser. While the handler is pending, the form is
 * `aria-busy` and further submits are ignored.
 *
 * @returns A function that unwires it.
 * @throws `TypeError` for a wrong form, handler or option.
 * @example
 * handleSubmit(form, (data) => store.save(data), { schema, validateOn: 'blur' });
 */
export function handleSubmit<Data = Record<string, unknown>>(
  form: HTMLFormElement,
  handler: (data: NoInfer<Data>, event: SubmitEvent) => unknown,
  options: HandleSubmitOptions<Data> = {},
): () => void {
  checkForm(form);
  if (typeof handler !== 'function') throw mistake('a handler function', handler);
  const settings = submitSettings(form, options);
  return wired(undefined, (signal, stop) => {
    const validator = validatorOf(form, settings, signal);
    wire(form, settings, validator, {
      sender: 'page',
      signal,
      handle({ state, save, read, event }) {
        if (!settings.schema && !settings.checks) return handler(read() as Data, event!);
        return Promise.resolve(validator.judge(read())).then((verdict) => {
          if (!verdict.errors) return handler(verdict.value, event!);
          save.settle('refused');
          validator.show(stillCurrent(state, save, verdict.errors), !isUserBusy(state, save));
        });
      },
    });
    return stop;
  });
}
