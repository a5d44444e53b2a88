import * as production from '../submit/index.ts';
import { checkEnctype } from './checks/enctype.ts';
import { checkMarks } from './checks/marks.ts';
import { checkOptions } from './checks/options.ts';
import { checkSlots } from './checks/slots.ts';
import { checked } from './checks/warn.ts';

export * from '../submit/index.ts';

export const enhance = /* @__PURE__ */ checked(production.enhance, (form, options) => {
  checkOptions('enhance', options);
  checkMarks(form);
  checkSlots(form, options);
  checkEnctype(form, options);
});

export const handleSubmit = /* @__PURE__ */ checked(
  production.handleSubmit,
  (form, _handler, options) => {
    checkOptions('handleSubmit', options);
    checkMarks(form);
    checkSlots(form, options);
  },
);

export const showErrors = /* @__PURE__ */ checked(
  production.showErrors,
  (form, _errors, options) => {
    checkOptions('showErrors', options);
    checkMarks(form);
    checkSlots(form, options);
  },
);

export const submit = /* @__PURE__ */ checked(production.submit, (form, options) => {
  checkOptions('submit', options);
  checkMarks(form);
  checkEnctype(form, options);
});
