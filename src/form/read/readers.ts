import { wellFormed } from '../../data/url-encoding.ts';
import { windowOf, type Control } from '../dom.ts';
import type { ControlField } from '../walk.ts';

export function isDisabledOption(option: HTMLOptionElement, select: Element): boolean {
  return (
    option.disabled || (option.parentNode !== select && !!option.closest('optgroup[disabled]'))
  );
}

export function readSelect(select: HTMLSelectElement): string | string[] | undefined {
  if (!select.multiple) {
    // happy-dom can have a selected option and no selectedIndex.
    const option = select.item(select.selectedIndex) ?? select.selectedOptions[0];
    return option && !isDisabledOption(option, select) ? wellFormed(option.value) : undefined;
  }
  return [...select.options]
    .filter((option) => option.selected && !isDisabledOption(option, select))
    .map((option) => wellFormed(option.value));
}

function readFiles(input: Control): File | File[] {
  const files = [...input.files!];
  if (!files.length) {
    files.push(new (windowOf(input).File)([], '', { type: 'application/octet-stream' }));
  }
  return input.multiple || files.length > 1 ? files : files[0]!;
}

/** The built-in reader: what script can see of a control's value, ticked or not. */
export function readControl({ control, type, name, custom, kind }: ControlField): unknown {
  if (type === 'select') return readSelect(control as Element as HTMLSelectElement);
  if (type === 'file') return readFiles(control);
  if (type === 'hidden' && /^_charset_$/i.test(name)) return 'UTF-8';
  if (custom) return control.value ?? (kind === type ? undefined : 'on');
  return wellFormed(control.value);
}

function directionOf(control: Control): string {
  // Older browsers and the test DOMs lack :dir(), and there the nearest attribute decides.
  try {
    if (control.matches(':dir(rtl)')) return 'rtl';
    if (control.matches(':dir(ltr)')) return 'ltr';
  } catch {
    // Falls through.
  }
  return /rtl/i.test(control.closest('[dir]')?.getAttribute('dir') ?? '') ? 'rtl' : 'ltr';
}

// prettier-ignore
const DIRECTIONAL = /* @__PURE__ */ new Set(['text', 'textarea', 'search', 'tel', 'url', 'email', 'password', 'hidden', 'submit']);

/** The extra entry that a `dirname` attribute asks for. */
export function readDirection({ control, type }: ControlField): [string, string] | undefined {
  const name = DIRECTIONAL.has(type) && control.getAttribute('dirname');
  return name && control.localName !== 'button'
    ? [wellFormed(name), directionOf(control)]
    : undefined;
}
