import { wellFormed } from '../../data/url-encoding.ts';
import type { Field } from '../controls/field.ts';

function directionOf(control: Element): string {
  // Older browsers and the test DOMs lack :dir(), and there the nearest attribute decides.
  try {
    if (control.matches(':dir(rtl)')) return 'rtl';
    if (control.matches(':dir(ltr)')) return 'ltr';
  } catch {
    // Falls through.
  }
  return /rtl/i.test(control.closest('[dir]')?.getAttribute('dir') ?? '') ? 'rtl' : 'ltr';
}

const DIRECTIONAL = /^(text|textarea|search|tel|url|email|password|hidden|submit)$/;

/** The extra entry that a `dirname` attribute asks for. */
export function readDirection({ control, kind, type }: Field): [string, string] | undefined {
  const name = (kind === 'text' || kind === 'button') && control.getAttribute('dirname');
  return name && DIRECTIONAL.test(type) && control.localName !== 'button'
    ? [wellFormed(name), directionOf(control)]
    : undefined;
}
