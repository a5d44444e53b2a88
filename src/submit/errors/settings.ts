import { mistake } from '../../data/arguments.ts';
import type { NameOptions } from '../../data/names.ts';
import {
  sharedSettings,
  type FieldError,
  type FormOutline,
  type Settings,
  type StandIns,
  type WalkOptions,
} from '../../form/surface.ts';

/** The steps to what an error is about. A number is a position in a list, and text is a key. */
export type ErrorPath = (string | number)[];

/** Options of `showErrors`: those that the form was read with, and these. */
export interface ShowErrorsOptions extends WalkOptions, NameOptions {
  compact?: boolean;
  empty?: boolean;
  /** `false` leaves the focus alone. Default: `true`. */
  focus?: boolean;
  /** Classes for each control with an error, such as `is-invalid`. Default: the form's `data-invalid-class`. */
  invalidClass?: string;
  /** Called with the control of the first error before it is focused, so the page can open its tab. */
  reveal?: (control: HTMLElement) => void;
  /**
   * What a number in an error's path is: the `position` of a row, as in the form's object, or its
   * `key`, as in the form's names. They differ in a declared or compact list. Default: `'position'`.
   */
  rowsBy?: 'position' | 'key';
  /**
   * Gives the widget that the user sees for a control, which then shows its errors. A hook for a
   * custom tag brings that element in.
   */
  standIns?: StandIns;
  /** Gives the paths in the form for a path in the server's record. */
  locateError?: (path: ErrorPath, form: FormOutline) => ErrorPath[];
}

export type { FieldError };

export interface ErrorSettings extends Pick<
  ShowErrorsOptions,
  'notation' | 'invalidClass' | 'reveal' | 'standIns' | 'locateError'
> {
  walking: Settings;
  takesFocus: boolean;
  rowsBy: 'position' | 'key';
}

export function errorSettings(options: ShowErrorsOptions): ErrorSettings {
  const {
    notation,
    invalidClass,
    reveal,
    standIns,
    locateError,
    focus,
    rowsBy = 'position',
  } = options;
  if (typeof (invalidClass ?? '') !== 'string') {
    throw mistake('invalidClass to be text', invalidClass);
  }
  const walking = sharedSettings(options, standIns);
  return {
    walking,
    notation,
    invalidClass,
    reveal,
    standIns,
    locateError,
    rowsBy,
    takesFocus: focus !== false,
  };
}
