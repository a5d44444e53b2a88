import * as production from '../schema/index.ts';
import { checkOptions } from './checks/options.ts';
import { checked } from './checks/warn.ts';

export * from '../schema/index.ts';

export const formSchema = /* @__PURE__ */ checked(production.formSchema, (_schema, options) => {
  checkOptions('formSchema', options);
});
