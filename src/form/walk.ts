import type { Leaf } from '../data/name-tree.ts';
import { wellFormed } from '../data/url-encoding.ts';
import { findControls, fieldsetTest, typeOf, type Root } from './controls.ts';
import type { Control } from './dom.ts';
import { hookFor, type Hooks } from './hooks.ts';

/** Which controls take part, and under what keys. */
export interface WalkOptions {
  /** CSS selectors of controls to skip. */
  ignoredTypes?: readonly string[];
  /** Gives a control's key; `next()` is its name. A control with no key is skipped. */
  keyExtractors?: Hooks<[next: () => string], string | null | undefined>;
}

/** A control under its key, with the value that is read from it or is to be written to it. */
export interface Field extends Leaf {
  /** Absent from an entry that no control holds, such as a listener's. */
  control: Control | undefined;
  /** What hooks are keyed by. */
  type: string;
  /** How it behaves: as its type, except that custom elements may act as boxes or radios. */
  kind: string;
  custom: boolean;
  /** A reader chose the value, so no conversion applies. */
  final: boolean;
}

export type ControlField = Field & { control: Control };

export function createField<C extends Control | undefined>(
  name: string,
  value: unknown,
  control: C,
  type = '',
): Field & { control: C } {
  return {
    name,
    value,
    control,
    type,
    kind: type,
    custom: false,
    final: false,
    inert: false,
    listed: false,
  };
}

export function isCheckable({ kind }: Field): boolean {
  return kind === 'checkbox' || kind === 'radio';
}

/** A custom element with a `checked` property is a checkbox, unless its tag or role says radio. */
function customKind(control: Control, tag: string): string {
  if (typeof control.checked !== 'boolean') return tag;
  return /radio/.test(`${tag} ${control.getAttribute('role')}`) ? 'radio' : 'checkbox';
}

function extractKey(
  hooks: WalkOptions['keyExtractors'],
  control: Control,
  type: string,
  name: string,
): string {
  const extract = hookFor(hooks, type);
  return extract ? `${extract(control, () => name) ?? ''}` : name;
}

/**
 * The one walk: the controls under `root` as fields with no values yet. Disabled controls are
 * inert, and of the buttons only `submitter` is there. Custom elements and image buttons stay
 * even with no key, as they can submit entries without one.
 */
export function walk(
  root: Root,
  options: WalkOptions & { disabled?: boolean },
  tags: string[] = [],
  submitter?: Element,
): ControlField[] {
  const { keyExtractors, disabled } = options;
  const controls = findControls(root, tags, submitter);
  const ignored = options.ignoredTypes?.join();
  const isInDisabledFieldset = disabled ? undefined : fieldsetTest(root);
  const fields: ControlField[] = [];
  for (let at = 0, count = controls.length; at < count; at++) {
    const control = controls[at] as Control;
    const tag = control.localName;
    const type = typeOf(control, tags, tag);
    if (!type || (ignored && control.matches(ignored))) continue;
    const isButton = type === 'submit' || type === 'image' || type === 'reset' || type === 'button';
    if (isButton && control !== submitter) continue;

    const custom = type !== 'select' && type !== 'textarea' && type === tag;
    const name = custom ? (control.getAttribute('name') ?? control.name ?? '') : control.name;
    const key = keyExtractors ? extractKey(keyExtractors, control, type, name) : name;
    if (!key && !custom && type !== 'image') continue;

    const field = createField(wellFormed(key), undefined, control, type);
    if (custom) Object.assign(field, { custom, kind: customKind(control, type) });
    field.inert =
      !disabled &&
      ((custom ? control.hasAttribute('disabled') : control.disabled) ||
        !!isInDisabledFieldset?.(control));
    fields.push(field);
  }
  return fields;
}
