// The ways in which an issue says what it is about.
import { isContainer } from '../../data/values.ts';

type Data = Record<string, unknown>;

/** One step of a location: a `key` as it is, or a `name` that may have steps of its own. */
export type Step = { key: string } | { name: string };

const LOCATIONS = 'path loc pointer instancePath propertyPath field param name'.split(' ');

const keys = (steps: unknown[]): Step[] =>
  steps.map((step) => ({ key: String(isContainer(step) ? step.key : step) }));

/** A JSON pointer, perhaps as a URL's fragment. */
function fromPointer(pointer: string): Step[] {
  const text =
    pointer[0] === '#'
      ? new URLSearchParams(`=${pointer.replace(/[+&]/g, encodeURIComponent)}`).get('')!
      : pointer;
  const steps = text.split('/').slice(1).filter(Boolean);
  return keys(steps.map((step) => step.replace(/~1/g, '/').replace(/~0/g, '~')));
}

/**
 * Where an issue is, or `undefined` if it does not say. `isRequestPart` tells whether the first
 * step of a `loc` is a part of the request, such as `body`, and no field. A control's exact name, by
 * `isName`, is never taken for a JSON pointer.
 */
export function locationOf(
  issue: Data,
  isRequestPart: (step: string) => boolean,
  isName?: (name: string) => boolean,
): Step[] | undefined {
  const { source, params } = issue;
  if (isContainer(source)) {
    const { pointer, parameter } = source;
    if (typeof parameter === 'string') return [{ name: parameter }];
    if (typeof pointer === 'string') {
      return fromPointer(pointer.replace(/^\/data(\/(attributes|relationships))?(?=\/|$)/, ''));
    }
  }
  const property = LOCATIONS.find(
    (key) => typeof issue[key] === 'string' || Array.isArray(issue[key]),
  );
  if (!property) return;
  const location = issue[property] as string | unknown[];
  if (typeof location !== 'string') {
    const isPrefixed = property === 'loc' && isRequestPart(String(location[0]));
    return keys(location.slice(+isPrefixed).filter((step) => step !== '__root__'));
  }
  if (!/^(#?\/|#?$)/.test(location) || (location && isName?.(location))) {
    return [{ name: location }];
  }
  // A property that is missing is reported on the object that lacks it.
  const missing = isContainer(params) && params.missingProperty;
  return [...fromPointer(location), ...keys(missing ? [missing] : [])];
}
