import * as production from '../react/index.ts';
import { checkOptions } from './checks/options.ts';
import { checked } from './checks/warn.ts';

export * from '../react/index.ts';

export const useConnection = /* @__PURE__ */ checked(production.useConnection, (options) =>
  checkOptions('useConnection', options),
);
