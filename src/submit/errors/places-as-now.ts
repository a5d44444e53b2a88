import { descendants } from '../../form/dom.ts';
import type { ShowErrorsOptions } from './options.ts';
import { placesIn, type Place, type Places } from './places.ts';

const NOWHERE: Place = { fields: [], scope: [] };

/**
 * The user may move or remove a row while the form is on its way, and the server's errors are about
 * the rows as they were sent. The function that this returns gives the places for those errors.
 */
export function placesAsNow(form: HTMLFormElement, options: ShowErrorsOptions): () => Places {
  const readRows = (): Element[] => descendants(form, '[data-row]');
  const rows = readRows();
  const sent = rows.length ? placesIn(form, options) : undefined;

  return () => {
    const now = readRows();
    if (!sent || rows.every((row, at) => row === now[at])) return placesIn(form, options);
    return {
      ...sent,
      placeOf(steps) {
        const place = sent.placeOf(steps);
        return place.scope.some(({ isConnected }) => isConnected) ? place : NOWHERE;
      },
    };
  };
}
