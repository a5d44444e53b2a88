// Writing one control. Only a value that it takes as it stands is written.
import { isCheckable, isEnabled, listOf, type Field } from './controls.ts';

/** The texts of some data. The file of an empty input is a blank, and any other object is no text. */
export const textsOf = (data: unknown): unknown[] =>
  listOf(data ?? []).map((value) =>
    Object(value) !== value
      ? `${(value as string) ?? ''}`
      : (value as File).name === '' && (value as File).size === 0
        ? ''
        : {},
  );

/** Whether each text but a blank is the value of just one choice. */
export const fits = (texts: unknown[], choices: { value: string }[]): boolean =>
  texts.every((text) => !text || choices.filter((each) => each.value === text).length === 1);

/** The built-in writer. It says whether it could write the value, and otherwise changes nothing. */
export function writeControl({ control, type }: Field, value: unknown): unknown {
  const texts = textsOf(value);
  const text = value === null ? '' : texts[0];
  if (isCheckable(type)) {
    if (value !== !!value && !fits(texts, [control])) return;
    control.checked = value === !!value ? value : texts.includes(control.value);
    control.indeterminate = false;
  } else if (texts.length > 1 && !(type === 'select' && control.multiple)) return;
  else if (type === 'select') {
    const options = [...control.options];
    const enabled = options.filter(isEnabled);
    if (!fits(texts, enabled)) return;
    if (control.multiple) {
      for (const option of options) {
        option.selected = isEnabled(option) && texts.includes(option.value);
      }
    } else {
      // With nothing chosen it must send nothing, which a disabled placeholder does too.
      const option =
        enabled.find((each) => each.value === text) ??
        options.find((each) => each.disabled && (!each.value || each.hasAttribute('selected')));
      control.selectedIndex = options.indexOf(option!);
    }
  } else {
    const before = control.value;
    if (typeof text !== 'string' || Array.isArray(value) || (text && type === 'file')) return;
    control.value = text;
    // `formwire` cuts a time to its step, and a day to its month or week.
    const isCut = type.includes('time')
      ? control.validity.stepMismatch
      : type === 'number'
        ? isNaN(+text)
        : text[8] && control.matches('[type=month],[type=week]');
    // An input blanks, clamps or strips what it cannot hold.
    if (text && type !== 'textarea' && (control.value !== text || isCut)) {
      return void (control.value = before);
    }
  }
  return true;
}
