// formwire/auto asks its configuration about each form that it connects, so the checks run there.
import type { Configuration } from '../auto/forms.ts';
import * as production from '../auto/index.ts';
import { checkConnectedForm } from './checks/connection.ts';
import { namesIn } from './checks/known-names.ts';
import { checkFormwireMark } from './checks/marks.ts';
import { attributeOf } from './checks/markup.ts';
import { checkOptions } from './checks/options.ts';
import { attempt } from './checks/warn.ts';

export * from '../auto/index.ts';

export function configure(configuration: Configuration): void {
  if (Object(configuration) !== configuration) return production.configure(configuration);
  attempt(() => checkOptions('configure', configuration));
  production.configure((form) => {
    const options = typeof configuration === 'function' ? configuration(form) : configuration;
    attempt(() => {
      const json = options?.json || namesIn(attributeOf(form, 'data-formwire')!).includes('json');
      checkOptions('configure', options);
      checkConnectedForm(form, { ...options, json });
    });
    return options;
  });
}

configure({});

// A form whose mark is misspelt or misplaced is never connected, so the page is searched for one.
if (typeof document === 'object') {
  const search = (): void => attempt(() => checkFormwireMark(document));
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', search);
  else search();
}
