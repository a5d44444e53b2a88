// Finding the field in a form for an error in a server's record.
import { isIndex } from '../../data/names.ts';
import type { FormOutline } from '../../index.ts';
import type { Preset } from '../preset.ts';
import { formKeyFor, type Dialect } from './records.ts';

type Path = (string | number)[];

/** Makes the `locateError` of a server preset. */
export function errorLocator(dialect: Dialect): Preset['locateError'] {
  /** The paths under `form`, or `undefined` if it has nothing for the first step. */
  function locate([step, ...rest]: Path, form: FormOutline): Path[] | undefined {
    if (step === undefined) return [[]];
    const name = `${step}`;
    if (!rest.length && !form.at(name) && dialect.generalKeys?.includes(name)) return [[]];
    const parts = rest.length ? [] : (dialect.datePartsOf?.(name, form) ?? []);
    // The date's own name comes first, as a slot may have it.
    if (parts.length) return [[name], ...parts.map(({ path }) => path)];

    const row = dialect.countsRows ? form.keys.filter(isIndex)[+step] : undefined;
    const key = isIndex(name) ? (row ?? step) : formKeyFor(name, form, dialect);
    const next = key === undefined ? undefined : form.at(key);
    return next && (locate(rest, next) ?? [rest]).map((path) => [key!, ...path]);
  }

  return (path, form) => {
    // A record lacks the scope that its form has, as `post` in `post[title]`.
    const scoped = (): Path[] | undefined => {
      const scopes = form.keys.filter((key) => !isIndex(key) && locate(path, form.at(key)!));
      return scopes.length === 1 ? locate([scopes[0]!, ...path], form) : undefined;
    };
    return locate(path, form) ?? scoped() ?? [path];
  };
}
