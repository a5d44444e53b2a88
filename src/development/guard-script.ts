import * as production from '../auto/guard-script.ts';
import { checkedConfigure, checkMarked } from './checks/configuration.ts';
import { attributeOf } from './checks/markup.ts';
import { warn } from './checks/warn.ts';

export * from '../auto/guard-script.ts';
export { guard } from './guard.ts';

export const configure = checkedConfigure(production.configure, (form, options) => {
  if (/\bguard\b/.test(attributeOf(form, 'data-formwire')!)) return checkMarked(form, options);
  warn('This script knows only data-formwire="guard". Write that, or load formwire-auto.', form);
});
