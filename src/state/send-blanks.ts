import { builtIn } from '../form/dom.ts';
import { on } from '../form/listen.ts';

/**
 * The browser sends nothing for an unticked box, so after a real GET submission the box would be at
 * its default again. This adds a blank for each such name. It returns the function that ends this.
 */
export function sendBlanks(form: HTMLFormElement, names: () => string[]): () => void {
  let submit: Event | undefined;
  let blanks: string[] = [];
  return on(form, ['submit', 'formdata'], (event) => {
    if (event.type === 'submit') {
      const method = (event as SubmitEvent).submitter?.getAttribute('formmethod');
      [submit, blanks] = [event, /get/i.test(method ?? builtIn(form, 'method')) ? names() : []];
    } else if (event.isTrusted && submit && !submit.eventPhase && !submit.defaultPrevented) {
      // A script may ask for a FormData too, but only the browser does so just after the event.
      for (const name of blanks.splice(0)) (event as FormDataEvent).formData.append(name, '');
    }
  });
}
