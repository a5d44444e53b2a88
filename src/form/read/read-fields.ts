import type { Entry } from '../../data/values.ts';
import { findControls, type Root } from '../controls.ts';
import { isForm } from '../dom.ts';
import { customTags, hookFor, type Hooks } from '../hooks.ts';
import { entryNames, isOpaque, nativeReader } from './native-entries.ts';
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

/** Passes what was read through the input reader and the key-assignment validator. */
function applyHooks(
  field: ControlField,
  seen: unknown,
  successful: boolean,
  options: ReadOptions,
  convert?: Convert,
): void {
  const { control, type, name } = field;
  const reader = hookFor(options.inputReaders, type);
  const validator = hookFor(options.keyAssignmentValidators, type);
  let given = seen;
  function next(): unknown {
    try {
      return (given = convert ? convert(field, seen) : seen);
    } catch {
      // If the reader keeps this text and it is sent, converting it fails again, later.
      return seen;
    }
  }
  const value = reader ? reader(control, next) : seen;
  const admitted = validator ? validator(control, name, value, () => successful) : successful;
  field.final = value !== given;
  field.value = admitted ? (field.final ? value : seen) : undefined;
  // What a hook takes away is not there at all, where an unticked box is `false`.
  field.inert = successful && (!admitted || (field.final && value === undefined));
}

/** Reads every control under `root`. A field with nothing to send stays, to shape the object. */
export function readFields(root: Root, options: ReadOptions, convert?: Convert): Field[] {
  const submitter = options.submitter ?? undefined;
  const tags = customTags(options.inputReaders);
  const hooked = options.inputReaders ?? options.keyAssignmentValidators;
  if (submitter !== undefined) {
    // A list may be readable only once.
    if (!(root as Node)?.nodeType) root = Array.from(findControls(root, tags, submitter));
    checkSubmitter(submitter, (button) =>
      isForm(root) ? button.form === root : Array.from(findControls(root, tags)).includes(button),
    );
  }
  const askBrowser = nativeReader(submitter);
  const fields: Field[] = [];

  function add(field: ControlField, seen: unknown, successful = true): void {
    if (hooked) applyHooks(field, seen, successful, options, convert);
    else if (successful) field.value = seen;
    fields.push(field);
  }

  function addImage(field: ControlField, entries?: Entry[]): void {
    entryNames(field).forEach((name, at) => add({ ...field, name }, entries?.[at]?.[1] ?? '0'));
  }

  /** A custom element's entries are its value, unless they have names of their own. */
  function addCustom(field: ControlField, entries: Entry[]): void {
    const ownName = field.control.getAttribute('name');
    if (!tags.includes(field.type) && entries.some(([name]) => name !== ownName)) {
      for (const [name, value] of entries) {
        add({ ...field, name: name === ownName ? field.name : name, kind: field.type }, value);
      }
    } else if (field.name) {
      const values = entries.map(([, value]) => value);
      const sent = values.length > 0 || !isCheckable(field);
      add(field, sent ? (values.length > 1 ? values : values[0]) : readControl(field), sent);
    }
  }

  for (const field of walk(root, options, tags, submitter)) {
    const native = !field.inert && isOpaque(field) ? askBrowser(field.control) : undefined;
    if (field.inert) fields.push(field);
    else if (field.type === 'image') addImage(field, native);
    else if (field.custom && native) addCustom(field, native);
    else if (field.name) {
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
