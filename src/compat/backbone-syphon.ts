import { splitKey } from './legacy/keychain.ts';
import type { ViewOrForm } from './legacy/syphon/find-wrapped.ts';
import { EXTRACTORS, READERS, VALIDATORS, WRITERS } from './legacy/syphon/hooks.ts';
import { read } from './legacy/syphon/read.ts';
import { settingsOf, type SyphonDefaults, type SyphonOptions } from './legacy/syphon/settings.ts';
import { TypeRegistry, type RegistryClass } from './legacy/syphon/type-registry.ts';
import { write } from './legacy/syphon/write.ts';

interface BackboneSyphon extends SyphonDefaults {
  /** The version of Backbone.Syphon whose interface this is. */
  VERSION: string;
  /**
   * Reads the controls and editable elements under a view or an element, disabled ones too.
   *
   * @throws `FormwireError` with the code `name-conflict` or `unsafe-name`. `TypeError` if a hook
   * of yours is due and neither the source nor the page has a jQuery.
   * @example
   * model.set(Syphon.serialize(view, { exclude: ['password'] }));
   */
  serialize(
    this: void,
    source: ViewOrForm,
    options?: SyphonOptions | null,
  ): Record<string, unknown>;
  /**
   * Writes data, and fires no events. Controls that the data lacks are cleared, except for
   * checkboxes and editable elements. An editable element takes its value as HTML.
   *
   * @throws `FormwireError` with the code `too-deep` for cyclic data. `TypeError` as `serialize`.
   * @example
   * Syphon.deserialize(view, model.toJSON());
   */
  deserialize(
    this: void,
    source: ViewOrForm,
    data: object | null | undefined,
    options?: SyphonOptions | null,
  ): void;
  /** Gives the global `Backbone.Syphon` back to what had it before, and returns this object. */
  noConflict(this: void): BackboneSyphon;
  /** The base of the four set classes. */
  TypeRegistry: RegistryClass<TypeRegistry>;
  KeyExtractorSet: RegistryClass<SyphonDefaults['KeyExtractors']>;
  InputReaderSet: RegistryClass<SyphonDefaults['InputReaders']>;
  InputWriterSet: RegistryClass<SyphonDefaults['InputWriters']>;
  KeyAssignmentValidatorSet: RegistryClass<SyphonDefaults['KeyAssignmentValidators']>;
}

/** A set class, and the one of its sets that has the built-in hooks. */
function family<Hook>(
  hooks: Record<string, Hook>,
): [RegistryClass<TypeRegistry<Hook>>, TypeRegistry<Hook>] {
  const HookSet = (TypeRegistry as RegistryClass<TypeRegistry<Hook>>).extend();
  return [HookSet, Object.assign(new HookSet(), { registeredTypes: { ...hooks } })];
}

const [KeyExtractorSet, KeyExtractors] = family(EXTRACTORS);
const [InputReaderSet, InputReaders] = family(READERS);
const [InputWriterSet, InputWriters] = family(WRITERS);
const [KeyAssignmentValidatorSet, KeyAssignmentValidators] = family(VALIDATORS);

// The script-tag build sets `Backbone.Syphon` once this module has run.
const page = globalThis as { Backbone?: { Syphon?: unknown } };
const backboneAtLoad = page.Backbone;
const previous = backboneAtLoad?.Syphon;

/**
 * The interface and results of the backbone.syphon package. Importing it sets nothing on Backbone.
 *
 * @example
 * Syphon.InputReaders.register('number', ($el) => Number($el.val()));
 * Syphon.serialize(view); // { age: 36 }
 */
const Syphon: BackboneSyphon = {
  VERSION: '0.8.0',
  serialize: (source, options) => read(source, settingsOf(Syphon, options)),
  deserialize: (source, data, options) => write(source, data, settingsOf(Syphon, options)),
  noConflict() {
    const Backbone = backboneAtLoad ?? page.Backbone;
    if (Backbone?.Syphon === Syphon) Backbone.Syphon = previous;
    return Syphon;
  },
  ignoredTypes: ['button', 'submit', 'reset', 'fieldset'],
  KeySplitter: splitKey,
  KeyJoiner: (parent, child) => `${parent}[${child}]`,
  TypeRegistry,
  KeyExtractorSet,
  KeyExtractors,
  InputReaderSet,
  InputReaders,
  InputWriterSet,
  InputWriters,
  KeyAssignmentValidatorSet,
  KeyAssignmentValidators,
};

export default Syphon;
