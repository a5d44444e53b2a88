import Syphon from 'formwire/compat/backbone-syphon';
import { expectTypeOf } from 'vitest';

declare const form: HTMLFormElement;

expectTypeOf(Syphon.serialize({ el: form })).toEqualTypeOf<Record<string, unknown>>();
Syphon.deserialize(form, { a: 1 }, { include: ['a'] });
Syphon.ignoredTypes.push('.skip');
Syphon.KeySplitter = (key) => key.split('.');
Syphon.KeyJoiner = (parent, child) => `${parent}.${child}`;
Syphon.KeyExtractors.registerDefault(($el) => $el.prop('id').toLowerCase());
Syphon.InputWriters.register('radio', ($el, value) => $el.prop('checked', $el.val() === value));
Syphon.KeyAssignmentValidators.register('text', ($el, key) => key.startsWith($el[0].id));

const Readers = Syphon.InputReaderSet.extend({
  useNumbers() {
    this.register('number', ($el) => Number($el.val()));
  },
});
const inputReaders = new Readers();
inputReaders.useNumbers();
Syphon.serialize('#form', { inputReaders });

// @ts-expect-error A source may not be null.
Syphon.serialize(null);
// @ts-expect-error The package has no such option.
Syphon.serialize(form, { ignoredTypes: [] });
// @ts-expect-error Hooks come in a registry.
Syphon.serialize(form, { inputReaders: { text: () => 1 } });
// @ts-expect-error A hook gets a jQuery object.
Syphon.InputReaders.register('text', (element: HTMLInputElement) => element.value);
