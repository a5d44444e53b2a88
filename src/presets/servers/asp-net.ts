import { isIndex, joinName, nameParser } from '../../data/names.ts';
import type { Preset } from '../preset.ts';
import { errorLocator } from './errors.ts';
import { recordAdapter, type Dialect } from './records.ts';

const ASP_NET: Dialect = {
  // JSON has camel case where forms have Pascal case.
  isAlias: (formKey, key) =>
    [key, `${key}id`].some((own) => own.toLowerCase() === formKey.toLowerCase()),
};

function splitName(name: string): readonly string[] {
  const path = nameParser({ notation: 'dot' })(name.replace(/^\$\.?(?=.)/, ''));
  // `Lines.Index` lists the keys of rows, and is no row itself.
  const isRowIndex = path.length > 1 && name.endsWith('.Index');
  return isRowIndex ? [...path.slice(0, -2), path.slice(-2).join('.')] : path;
}

/**
 * For ASP.NET Core and Spring. It reads and writes `Lines[0].Qty`, loads keys in either letter case
 * by the server's clock, and has `typed` objects, as a JSON body needs real booleans.
 *
 * @example
 * await fill(form, await (await fetch('/api/orders/7')).json(), forAspNet);
 */
export const forAspNet: Preset = {
  timeZone: 'keep',
  adaptRecord: /* @__PURE__ */ recordAdapter(ASP_NET),
  locateError: /* @__PURE__ */ errorLocator(ASP_NET),
  typed: true,
  notation: 'dot',
  keySplitter: splitName,
  keyJoiner: (parent, child) => joinName(parent, child, isIndex(child) ? 'bracket' : 'dot'),
};
