// Marked forms are connected with what their configuration gives, so the checks run there.
import type { Configured } from '../../auto/marked-forms.ts';
import { checkConnectedForm, checkGuardedForm } from './connection.ts';
import { namesIn } from './known-names.ts';
import { checkFormwireMark } from './marks.ts';
import { attributeOf } from './markup.ts';
import { checkOptions } from './options.ts';
import { attempt, warn } from './warn.ts';

export function checkMarked(form: HTMLFormElement, options?: object): void {
  const words = namesIn(attributeOf(form, 'data-formwire')!);
  const json = words.includes('json') || (options as { json?: boolean } | undefined)?.json;
  checkOptions('configure', options);
  if (!words.includes('guard')) return checkConnectedForm(form, { ...options, json });
  checkGuardedForm(form, options);
  for (const word of words.filter((each) => /^(autosave|json|live|url)$/.test(each))) {
    warn(
      `data-formwire has "${word}" beside "guard", where it does nothing. Remove one of them.`,
      form,
    );
  }
}

/** Gives a `configure` that warns, and starts with it. */
export function checkedConfigure<Options extends object>(
  production: (options: Configured<Options>) => void,
  check = checkMarked,
): (options: Configured<Options>) => void {
  function configure(configuration: Configured<Options>): void {
    if (Object(configuration) !== configuration) return production(configuration);
    attempt(() => checkOptions('configure', configuration));
    production((form) => {
      const options = typeof configuration === 'function' ? configuration(form) : configuration;
      attempt(() => check(form, options));
      return options;
    });
  }
  configure(() => undefined);

  // A form whose mark is misspelt or misplaced is never connected, so the page is searched for one.
  if (typeof document === 'object') {
    const search = (): void => attempt(() => checkFormwireMark(document));
    if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', search);
    else search();
  }
  return configure;
}
