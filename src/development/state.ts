import * as production from '../state/index.ts';
import { checkMarks, checkPersistValues } from './checks/marks.ts';
import { checkOptions } from './checks/options.ts';
import { checked } from './checks/warn.ts';

export * from '../state/index.ts';

export const clearDrafts = /* @__PURE__ */ checked(production.clearDrafts, (options) =>
  checkOptions('clearDrafts', options),
);

export const persist = /* @__PURE__ */ checked(production.persist, (form, options) => {
  checkOptions('persist', options);
  checkMarks(form);
  checkPersistValues(form);
});

export const syncUrl = /* @__PURE__ */ checked(production.syncUrl, (form, options) => {
  checkOptions('syncUrl', options);
  checkMarks(form);
  checkPersistValues(form);
});

export const track = /* @__PURE__ */ checked(production.track, (form, options) => {
  checkOptions('track', options);
  checkMarks(form);
});
