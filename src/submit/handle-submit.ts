import { mistake } from '../data/arguments.ts';
import { checkForm } from '../form/check-form.ts';
import { wire, type HandleSubmitOptions } from './wire.ts';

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
  return wire(form, options, {
    handle({ read, check, event }) {
      if (!options.schema) return handler(read() as Data, event);
      return check(read()).then((result) =>
        result.show ? result.show() : handler(result.value, event),
      );
    },
  });
}
