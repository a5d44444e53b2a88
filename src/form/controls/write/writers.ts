import { isCheckable, type Field, type Kind } from '../field.ts';
import { checkableChoices, checkableWriter } from './checkable.ts';
import type { Choice } from './choices.ts';
import { customWriter } from './custom.ts';
import { fileWriter } from './file.ts';
import { selectChoices, selectWriter } from './select.ts';
import { textWriter } from './text.ts';
import type { Writer } from './writer.ts';

const WRITERS: { [K in Exclude<Kind, 'button' | 'list'>]: Writer<K> } = {
  text: textWriter,
  checkbox: checkableWriter,
  radio: checkableWriter,
  select: selectWriter,
  file: fileWriter,
  custom: customWriter,
};

/** The built-in writer of a control. Buttons and lists have none, as they are never written. */
export function writerOf({ kind }: Field): Writer {
  return WRITERS[kind as keyof typeof WRITERS];
}

export function stateOf(field: Field): unknown {
  return writerOf(field).stateOf(field);
}

/** What a control with this state holds, as data. */
export function valueIn(field: Field, state: unknown): unknown {
  const writer = writerOf(field);
  return writer.valueIn ? writer.valueIn(state) : state;
}

/** What a control offers to tick or select; `undefined` if it holds a value of any kind. */
export function choicesOf(field: Field): Choice[] | undefined {
  if (isCheckable(field)) return checkableChoices(field);
  if (field.kind === 'select') return selectChoices(field);
}

export function offersChoices(field: Field): boolean {
  return isCheckable(field) || field.kind === 'select';
}

/** Whether a built-in control holds any number of values. */
export function isMultiple(field: Field): boolean {
  return (field.kind === 'select' || field.kind === 'file') && field.control.multiple;
}
