import * as production from '../http/index.ts';
import { checkOptions } from './checks/options.ts';
import { checked } from './checks/warn.ts';

export * from '../http/index.ts';

export const request = /* @__PURE__ */ checked(production.request, (_input, options) => {
  checkOptions('request', options);
});

export const Restful = /* @__PURE__ */ checked(production.Restful, (options) => {
  checkOptions('Restful', options);
});
