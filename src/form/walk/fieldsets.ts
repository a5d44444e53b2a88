import { invoke, isForm } from '../dom.ts';
import type { Root } from './find-controls.ts';

type ControlTest = (control: Element) => boolean;

const DISABLED_FIELDSET = 'fieldset[disabled]';

/** Whether a disabled fieldset is in a form, around it, or around a control that is outside it. */
function isNearOne(form: HTMLFormElement, controls: Element[]): boolean {
  // In tree order, the controls outside a form are at the two ends.
  function isAroundEnd(at: number, step: number): boolean {
    for (; controls[at] && !invoke(form, 'contains', controls[at]!); at += step) {
      if (invoke(controls[at]!, 'closest', DISABLED_FIELDSET)) return true;
    }
    return false;
  }
  return (
    !!invoke(form, 'querySelector', DISABLED_FIELDSET) ||
    !!invoke(form, 'closest', DISABLED_FIELDSET) ||
    isAroundEnd(0, 1) ||
    isAroundEnd(controls.length - 1, -1)
  );
}

/** `disabledByFieldset`, or nothing if no fieldset can disable a control of `root`. */
export function fieldsetTest(root: Root, controls: Element[]): ControlTest | undefined {
  return isForm(root) && !isNearOne(root, controls) ? undefined : disabledByFieldset();
}

/**
 * Makes a test of whether a fieldset disables a control. `:disabled` would say the same, but WebKit
 * and the test DOMs get nested ones wrong.
 */
export function disabledByFieldset(): ControlTest {
  const firstLegends = new Map<Element, Element | undefined>();

  return function isDisabled(control, from: Element | null = control): boolean {
    const fieldset = from && invoke(from, 'closest', DISABLED_FIELDSET);
    if (!fieldset) return false;
    if (!firstLegends.has(fieldset)) {
      const legend = [...fieldset.children].find(({ localName }) => localName === 'legend');
      firstLegends.set(fieldset, legend);
    }
    return (
      !firstLegends.get(fieldset)?.contains(control) || isDisabled(control, fieldset.parentElement)
    );
  };
}
