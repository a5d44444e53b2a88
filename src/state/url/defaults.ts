// What a form holds when its URL says nothing.
import { deserialize } from '../../form/deserialize.ts';
import { customTagsIn, descendants, type Field, type WritableData } from '../../form/surface.ts';
import { stateSettings, type StateOptions, type StateSettings } from '../snapshots/settings.ts';
import { urlReader, type Parts } from './url-reader.ts';

/** Takes out what a server has rendered into a control. */
function blank(copy: Element, { kind, type }: Field): void {
  if (type === 'textarea') copy.textContent = '';
  else if ((kind === 'text' || kind === 'custom') && type !== 'hidden') {
    copy.removeAttribute('value');
  }
  for (const each of [copy, ...descendants(copy)]) {
    for (const mark of ['checked', 'selected']) each.removeAttribute(mark);
  }
}

/**
 * What some parts hold by default: by their markup, or else by `given` alone. It is worked out on
 * copies of their controls, which no widget and no hook knows of.
 */
export function defaultsOf(parts: Parts, settings: StateSettings, given?: WritableData): Parts {
  const options: StateOptions = settings.writing;
  const fields = [...parts.values()].flatMap((part) => part.fields);
  if (!fields.length) return parts;
  const copies = fields[0]!.control.ownerDocument.createElement('div');
  for (const field of fields) {
    const copy = copies.appendChild(field.control.cloneNode(!field.declaresList) as Element);
    copy.setAttribute('name', field.name);
    for (const attribute of ['form', 'disabled']) copy.removeAttribute(attribute);
    if (given) blank(copy, field);
  }
  const tags = customTagsIn({ ...options.inputReaders, ...options.inputWriters });
  const builtIn = (at: number): object =>
    Object.fromEntries(tags.map((tag) => [tag, (...args: (() => unknown)[]) => args[at]!()]));
  const { notation, keySplitter, keyJoiner, adaptRecord, timeZone, rows } = options;
  const plain = {
    notation,
    keySplitter,
    keyJoiner,
    inputReaders: builtIn(1),
    inputWriters: builtIn(2),
  } as StateOptions;
  deserialize(copies, given ?? {}, {
    ...plain,
    adaptRecord,
    timeZone,
    missing: 'reset',
  });
  const copied = urlReader(copies, stateSettings({ ...plain, rows }), () => true).read();

  return new Map(
    [...parts].map(([name, part]) => {
      // A component may work only in the page, and a browser puts no old value back into it.
      const isAsFound = !given && part.fields.some(({ custom }) => custom);
      return [
        name,
        isAsFound ? part : { ...part, entries: copied.get(name)?.entries ?? part.entries },
      ];
    }),
  );
}
