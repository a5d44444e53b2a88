import { checkList } from '../../data/arguments.ts';
import {
  objectSettings,
  type ObjectOptions,
  type ObjectSettings,
} from '../../data/build-object.ts';
import { customTagsIn, type Hooks } from './hooks.ts';
import { nameFilter, type NameFilter } from './name-filter.ts';

/** Which controls are looked at, and under what keys. */
export interface WalkOptions {
  /** CSS selectors of controls to skip. A bare input type, such as `password`, skips those inputs. */
  ignoredTypes?: readonly string[];
  /** Gives a control's key; `next()` is its name. A control with no key is skipped. */
  keyExtractors?: Hooks<[next: () => string], string | null | undefined>;
}

/** The options that mean the same to reading and to writing. */
export interface SharedOptions extends WalkOptions, Omit<ObjectOptions, 'empty' | 'duplicates'> {
  /** Only these names. A name also covers everything nested under it. */
  include?: readonly string[];
  /** All but these names. It wins over `include`. */
  exclude?: readonly string[];
  /** A lone checkbox is `true`, `false`, or `null` when indeterminate. Default: `false`. */
  booleans?: boolean;
  /**
   * `booleans`, plus numbers from `number` and `range` inputs, plus `null` and `[]` where nothing
   * is chosen. Default: `false`.
   */
  typed?: boolean;
}

export interface WalkSettings extends Pick<WalkOptions, 'keyExtractors'> {
  isIgnored?: (control: Element, type: string) => boolean;
  /** The custom tags that hooks bring in, form-associated or not. */
  customTags: string[];
  /** Disabled controls count as any other. */
  disabled?: boolean;
}

/** Options, checked and resolved. Nothing past the door of a public function sees options. */
export interface Settings
  extends WalkSettings, ObjectSettings, Pick<SharedOptions, 'booleans' | 'typed'> {
  /** Absent when all names take part. */
  takesPart: NameFilter | undefined;
}

function ignoredTest(types: WalkOptions['ignoredTypes']): WalkSettings['isIgnored'] {
  checkList('ignoredTypes', types, "a list, such as ['password']");
  const selector = types?.join();
  if (!selector) return;
  return (control, type) =>
    control.matches(selector) || (control.localName === 'input' && types!.includes(type));
}

/** `hooks` are the readers or writers, whose custom tags count as controls. */
export function sharedSettings(
  options: SharedOptions & { disabled?: boolean },
  hooks?: object,
): Settings {
  const { keyExtractors, disabled, typed } = options;
  const settings = objectSettings(options);
  return Object.assign(settings, {
    keyExtractors,
    isIgnored: ignoredTest(options.ignoredTypes),
    customTags: customTagsIn(hooks),
    disabled,
    takesPart: nameFilter(settings.parseName, options.include, options.exclude),
    booleans: options.booleans || typed,
    typed,
  });
}
