// Reading textareas, and inputs of every type that has no other module.
import { wellFormed } from '../../../data/url-encoding.ts';
import type { Field } from '../field.ts';

export function readText({ control, type, name }: Field<'text' | 'button'>): string {
  return type === 'hidden' && /^_charset_$/i.test(name) ? 'UTF-8' : wellFormed(control.value);
}

/** Such a textarea sends a line break wherever its text wraps on the screen. */
export function wrapsHard({ control, type }: Field): boolean {
  return type === 'textarea' && /^hard$/i.test(control.getAttribute('wrap') ?? '');
}
