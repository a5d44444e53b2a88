import { stopAll } from '../../form/surface.ts';
import { forLibrary } from './for-library.ts';
import { listenToHtmx } from './htmx.ts';
import { listenToTurbo } from './turbo.ts';
import { listenToUnpoly } from './unpoly.ts';

/** The `library` of a page that has not said which it has. Listening for the others does no harm. */
export const anyLibrary = forLibrary((form, hooks) =>
  stopAll([listenToTurbo, listenToHtmx, listenToUnpoly].map((listen) => listen(form, hooks))),
).library;
