import { checkList } from '../../../data/arguments.ts';
import type { Keychain } from '../keychain.ts';
import type { InputReader, InputWriter, KeyAssignmentValidator, KeyExtractor } from './hooks.ts';
import type { TypeRegistry } from './type-registry.ts';

/** What every call uses, unless its options say otherwise. Each may be changed or replaced. */
export interface SyphonDefaults {
  /** Types and selectors of controls to skip. Default: `button`, `submit`, `reset`, `fieldset`. */
  ignoredTypes: string[];
  /** Built in: the `name`, or else `data-name`. */
  KeyExtractors: TypeRegistry<KeyExtractor>;
  /** Built in: `val()`; `true`, `false` or `null` for a checkbox; an editable element's HTML. */
  InputReaders: TypeRegistry<InputReader>;
  /** Built in: the reverse of the readers. */
  InputWriters: TypeRegistry<InputWriter>;
  /** Built in: everything is valid, but for an unchecked radio. */
  KeyAssignmentValidators: TypeRegistry<KeyAssignmentValidator>;
  /** Splits a key into steps, or gives `null` to leave it out. Default: at brackets. */
  KeySplitter: (key: string) => Readonly<Keychain> | null | undefined;
  /** Joins steps into a key. Default: `parent[child]`. */
  KeyJoiner: (parent: string, child: string) => string;
}

/** The options of one call. A registry here takes the place of the whole default one. */
export interface SyphonOptions {
  /** Only these exact keys, even if excluded or ignored. */
  include?: readonly string[];
  /** All but these exact keys. */
  exclude?: readonly string[];
  keyExtractors?: TypeRegistry<KeyExtractor>;
  inputReaders?: TypeRegistry<InputReader>;
  inputWriters?: TypeRegistry<InputWriter>;
  keyAssignmentValidators?: TypeRegistry<KeyAssignmentValidator>;
  keySplitter?: SyphonDefaults['KeySplitter'];
  keyJoiner?: SyphonDefaults['KeyJoiner'];
}

export interface Settings extends Required<Omit<SyphonOptions, 'include'>> {
  include?: readonly string[];
  ignoredTypes: string[];
}

export function settingsOf(defaults: SyphonDefaults, given?: SyphonOptions | null): Settings {
  const options = given ?? {};
  checkList('include', options.include, 'an array of keys');
  checkList('exclude', options.exclude, 'an array of keys');
  return {
    include: options.include,
    exclude: options.exclude || [],
    ignoredTypes: defaults.ignoredTypes ?? [],
    keyExtractors: options.keyExtractors || defaults.KeyExtractors,
    inputReaders: options.inputReaders || defaults.InputReaders,
    inputWriters: options.inputWriters || defaults.InputWriters,
    keyAssignmentValidators: options.keyAssignmentValidators || defaults.KeyAssignmentValidators,
    keySplitter: options.keySplitter || defaults.KeySplitter,
    keyJoiner: options.keyJoiner || defaults.KeyJoiner,
  };
}
