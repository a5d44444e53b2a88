import { builtIn, invoke } from '../dom.ts';

/** The controls that a form owns outside itself. In tree order they are at the two ends. */
export function outsideOf(form: HTMLFormElement): Element[] {
  const found: Element[] = [];
  const elements = builtIn(form, 'id') ? builtIn(form, 'elements') : [];
  for (const step of [1, -1]) {
    for (
      let at = step > 0 ? 0 : elements.length - 1, control;
      (control = elements[at]);
      at += step
    ) {
      if (invoke(form, 'contains', control)) break;
      found.push(control);
    }
  }
  return found;
}
