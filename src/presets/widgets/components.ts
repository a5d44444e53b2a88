// What the presets for libraries of custom elements share.
import { isBlank, listOf, textOf } from '../../data/values.ts';
import { toNumberText } from '../../data/text/number-text.ts';
import { Refusal } from '../../data/text/refusal.ts';
import { forTags, type Preset, type Writer } from '../preset.ts';

export interface Component extends HTMLElement {
  value?: unknown;
  checked?: boolean;
  multiple?: boolean;
  min?: number;
}

export const writeAsBuiltIn: Writer<Component> = (_element, _data, next) => next();

/** The values of a component's options. */
export function optionsIn(component: Element, selector: string): unknown[] {
  return Array.from(component.querySelectorAll<Component>(selector), ({ value }) => value);
}

/** For a component that holds a number, and can hold no blank. */
export const writeNumber: Writer<Component> = (element, data, next, { reject }) => {
  try {
    next(isBlank(data) ? (element.min ?? 0) : Number(toNumberText(textOf(data)?.trim() ?? '')));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    reject(error.message);
  }
};

/**
 * A preset that reads, writes and shows errors on each tag of `writers`. When a write changes a
 * component, and the page is to hear of it, it fires the library's own `events`.
 */
export function componentPreset(
  writers: Record<string, Writer<Component>>,
  events: string[],
): Preset {
  const tags = Object.keys(writers);
  const stateOf = ({ value, checked }: Component): unknown[] => [checked, ...listOf(value)];

  const write: Writer<Component> = (element, data, next, call) => {
    const before = stateOf(element);
    writers[element.localName]!(element, data, next, call);
    const after = stateOf(element);
    const isSame = after.length === before.length && after.every((item, at) => item === before[at]);
    if (isSame || !call.events) return;
    const { CustomEvent } = element.ownerDocument.defaultView ?? globalThis;
    const detail = { value: element.value, checked: element.checked };
    for (const type of events) {
      element.dispatchEvent(new CustomEvent(type, { bubbles: true, composed: true, detail }));
    }
  };

  return {
    inputReaders: forTags(tags, (_: Element, next: () => unknown) => next()),
    inputWriters: forTags(tags, write),
    standIns: forTags(tags, (element: Element) => element),
  };
}
