import * as production from '../rows/index.ts';
import { checkMarks } from './checks/marks.ts';
import { checkOptions } from './checks/options.ts';
import { checked } from './checks/warn.ts';

export * from '../rows/index.ts';

export const editRows = /* @__PURE__ */ checked(production.editRows, (form, options) => {
  checkOptions('editRows', options);
  checkMarks(form);
});
