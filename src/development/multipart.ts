import * as production from '../multipart/index.ts';
import { checkOptions } from './checks/options.ts';
import { checked } from './checks/warn.ts';

export * from '../multipart/index.ts';

export const FormDataEncoder = /* @__PURE__ */ checked(
  production.FormDataEncoder,
  (_form, second, third) => {
    checkOptions('FormDataEncoder', third ?? second);
  },
);
