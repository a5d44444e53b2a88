import * as production from '../node/index.ts';
import { checkOptions } from './checks/options.ts';
import { checked } from './checks/warn.ts';

export * from '../node/index.ts';

export const readForm = /* @__PURE__ */ checked(production.readForm, (_source, options) => {
  checkOptions('readForm', options);
});

export const fileFromPath = /* @__PURE__ */ checked(
  production.fileFromPath,
  (_path, second, third) => {
    checkOptions('fileFromPath', third ?? second);
  },
);

export const fileFromPathSync = /* @__PURE__ */ checked(
  production.fileFromPathSync,
  (_path, second, third) => {
    checkOptions('fileFromPathSync', third ?? second);
  },
);
