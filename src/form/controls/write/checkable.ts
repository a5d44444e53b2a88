// Writing checkboxes and radios, built-in or custom.
import { parseBoolean } from '../../../data/text/booleans.ts';
import { Refusal } from '../../../data/text/refusal.ts';
import { listOf, textOf } from '../../../data/values.ts';
import { tickOf, type Field } from '../field.ts';
import { choiceFinder, type Choice } from './choices.ts';
import type { Writer } from './writer.ts';

type Checkable = Field<'checkbox' | 'radio'>;

export function checkableChoices(field: Checkable): Choice[] {
  const { control, inert } = field;
  const text = `${(control.value as string | undefined) ?? 'on'}`;
  return [{ field, element: control, text, disabled: inert }];
}

/** A boolean ticks or unticks. Other data ticks if it holds the control's own value. */
function isTickedBy(field: Checkable, value: unknown, lone: boolean): boolean {
  if (typeof value === 'boolean') {
    // Under data-value-type, ticking a box whose value is "false" reads as `false`.
    const meansFalse =
      lone &&
      field.valueType === 'boolean' &&
      parseBoolean(`${field.control.value as string}`) === false;
    return value !== meansFalse;
  }
  const values = listOf(value ?? undefined);
  if (!values.length) return false;
  const hasOwnValue = values.some(choiceFinder(checkableChoices(field)));
  if (hasOwnValue || !lone) return hasOwnValue;
  const text = textOf(values[0]) ?? '?';
  const word = values.length > 1 ? undefined : parseBoolean(text);
  // In `roles[0]`, `roles[1]` and on, with ids for values, a `1` may be meant for another box.
  const mayBeId = text === '1' && +(field.control.value as string) > 1 && /\d]?$/.test(field.name);
  if (word === undefined || mayBeId) {
    throw new Refusal("neither a boolean nor the checkbox's value");
  }
  return word;
}

const tickKeyOf = (control: Element): 'checked' | 'selected' =>
  'checked' in control ? 'checked' : 'selected';

export const checkableWriter: Writer<
  'checkbox' | 'radio',
  [checked: boolean, indeterminate: boolean]
> = {
  stateOf: ({ control }) => [!!tickOf(control), !!control.indeterminate],
  stateFor: (field, value, { lone, booleans }) => [
    isTickedBy(field, value, lone),
    lone && value === null && !!booleans,
  ],
  setState({ control }, [checked, indeterminate], assign) {
    if (tickOf(control) !== checked) assign(control, tickKeyOf(control), checked);
    if (!!control.indeterminate !== indeterminate) control.indeterminate = indeterminate;
  },
  valueIn: ([checked, indeterminate]) => (indeterminate ? null : checked),
  defaultOf: ({ control }) => control.defaultChecked ?? control.hasAttribute(tickKeyOf(control)),
};
