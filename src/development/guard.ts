import * as production from '../guard/index.ts';
import { checkGuardedForm } from './checks/connection.ts';
import { checkOptions } from './checks/options.ts';
import { checked } from './checks/warn.ts';

export * from '../guard/index.ts';

export const guard = /* @__PURE__ */ checked(production.guard, (form, options) => {
  checkOptions('guard', options);
  checkGuardedForm(form, options);
});
