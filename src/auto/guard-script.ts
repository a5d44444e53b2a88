// formwire/guard for one script tag: it guards each `<form data-formwire="guard">`, now and later.
import { guard, type Guard } from '../guard/guard.ts';
import type { GuardOptions } from '../guard/options.ts';
import { joinSite } from '../state/session/every-page.ts';
import { markedForms } from './marked-forms.ts';

export { forDjangoAdmin } from '../presets/servers/django-admin.ts';
export { guard };

const forms = markedForms<GuardOptions, Guard>((form, words, given) =>
  words.includes('guard') ? guard(form, given) : undefined,
);

export const { configure, connectionOf } = forms;

joinSite(forms.watch);
