// Each file here is an entry under the `development` condition: the production one, with warnings.
import * as production from '../index.ts';
import { checkMarks } from './checks/marks.ts';
import { checkOptions } from './checks/options.ts';
import { checked } from './checks/warn.ts';

export * from '../index.ts';

export const serialize = /* @__PURE__ */ checked(production.serialize, (root, options) => {
  checkOptions('serialize', options);
  checkMarks(root);
});

export const deserialize = /* @__PURE__ */ checked(
  production.deserialize,
  (root, _data, options) => {
    checkOptions('deserialize', options);
    checkMarks(root);
  },
);

export const fill = /* @__PURE__ */ checked(production.fill, (root, _data, options) => {
  checkOptions('fill', options);
  checkMarks(root);
});

export const diff = /* @__PURE__ */ checked(production.diff, (_before, _after, options) => {
  checkOptions('diff', options);
});

export const toObject = /* @__PURE__ */ checked(production.toObject, (_source, options) => {
  checkOptions('toObject', options);
});

export const toFormData = /* @__PURE__ */ checked(production.toFormData, (_data, options) => {
  checkOptions('toFormData', options);
});

export const toUrlEncoded = /* @__PURE__ */ checked(production.toUrlEncoded, (_data, options) => {
  checkOptions('toUrlEncoded', options);
});
