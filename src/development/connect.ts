import * as production from '../connect/index.ts';
import { checkConnectedForm } from './checks/connection.ts';
import { checkOptions } from './checks/options.ts';
import { checked } from './checks/warn.ts';

export * from '../connect/index.ts';

export const connect = /* @__PURE__ */ checked(production.connect, (form, options) => {
  checkOptions('connect', options);
  checkConnectedForm(form, options);
});
