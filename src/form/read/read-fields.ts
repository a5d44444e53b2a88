import type { Entry } from '../../data/values.ts';
import { findControls, type Root } from '../controls.ts';
import { isForm, ownerOf } from '../dom.ts';
import { customTags, hookFor, type Hooks } from '../hooks.ts';
import { entryNames, isOpaque, nativeEntries } from './native-entries.ts';
import { readControl, readDirection } from './readers.ts';
import { checkSubmitter } from '../submitter.ts';
import {
  createField,
  isCheckable,
  walk,
  type ControlField,
  type Field,
  type WalkOptions,
} from '../walk.ts';

/** How controls are read. */
export interface ReadOptions extends WalkOptions {
  /** The pressed button. Its entry is placed in tree order. */
  submitter?: HTMLElement | null;
  /** Includes disabled controls. Default: `false`. */
  disabled?: boolean;
  /**
   * Gives a control's value; `next()` is the built-in one. An array is several values, and
   * `undefined` is none. A reader for a custom tag brings that element in.
   */
  inputReaders?: Hooks<[next: () => unknown], unknown>;
  /** Says whether a value is sent; `next()` is false only for an unticked box or radio. */
  keyAssignmentValidators?: Hooks<[key: string, value: unknown, next: () => boolean], boolean>;
}

/** Turns a control's text into what the chosen format holds. */
type Convert = (field: Field, value: unknown) => unknown;

/** Reads every control under `root`. A field with nothing to send stays, to shape the object. */
export function readFields(root: Root, options: ReadOptions, convert?: Convert): Field[] {
  const submitter = options.submitter ?? undefined;
  const tags = customTags(options.inputReaders);
  if (submitter !== undefined) {
    // A list may be readable only once.
    if (!(root as Node)?.nodeType) root = Array.from(findControls(root, tags, submitter));
    checkSubmitter(submitter, (button) =>
      isForm(root) ? button.form === root : Array.from(findControls(root, tags)).includes(button),
    );
  }
  const fields: Field[] = [];
  const natives = new Map<HTMLFormElement, Map<Element, Entry[]>>();

  function askBrowser({ control }: ControlField): Entry[] | undefined {
    const form = control.form ?? ownerOf(control);
    if (!form) return;
    if (!natives.has(form)) {
      natives.set(
        form,
        nativeEntries(
          form,
          (submitter as HTMLInputElement | undefined)?.form === form ? submitter : undefined,
        ),
      );
    }
    return natives.get(form)!.get(control);
  }

  /** Passes a value through the input reader and the key-assignment validator. */
  function add(field: ControlField, seen: unknown, successful: boolean): void {
    const { control, type, name } = field;
    const reader = hookFor(options.inputReaders, type);
    const validator = hookFor(options.keyAssignmentValidators, type);
    const value = reader ? reader(control, () => (convert ? convert(field, seen) : seen)) : seen;
    const admitted = validator ? validator(control, name, value, () => successful) : successful;
    field.final = value !== seen;
    field.value = admitted ? value : undefined;
    field.inert = successful && (!admitted || (field.final && value === undefined));
    fields.push(field);
  }

  function addCustom(field: ControlField, entries: Entry[]): void {
    const ownName = field.control.getAttribute('name');
    if (tags.includes(field.type) || entries.every(([name]) => name === ownName)) {
      if (!field.name) return;
      const values = entries.map(([, value]) => value);
      const sent = values.length > 0 || !isCheckable(field);
      add(field, sent ? (values.length > 1 ? values : values[0]) : readControl(field), sent);
    } else {
      for (const [name, value] of entries) {
        add(
          { ...field, name: name === ownName ? field.name : name, kind: field.type },
          value,
          true,
        );
      }
    }
  }

  for (const field of walk(root, options, tags, submitter)) {
    if (field.inert) {
      fields.push(field);
      continue;
    }
    const native = isOpaque(field) ? askBrowser(field) : undefined;
    if (field.custom && native) addCustom(field, native);
    else if (field.type === 'image') {
      entryNames(field).forEach((name, at) =>
        add({ ...field, name }, native?.[at]?.[1] ?? '0', true),
      );
    } else if (field.name) {
      add(
        field,
        native?.[0]![1] ?? readControl(field),
        !isCheckable(field) || field.control.checked,
      );
      const direction = readDirection(field);
      if (direction && !field.inert) fields.push(createField(...direction, undefined));
    }
  }
  return fields;
}
