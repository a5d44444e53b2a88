import { builtIn, listen, on, stopAll, timer } from '../../form/surface.ts';

/**
 * The browser sends nothing for an unticked box, so after a GET submission the box would be at its
 * default again. This adds a blank for each such name, to the browser's entries and to those of a
 * library that sends in its place. It returns the function that ends this.
 */
export function sendBlanks(form: HTMLFormElement, names: () => string[]): () => void {
  let blanks: string[] = [];
  const submitting = timer(() => (blanks = []));

  function onSubmit({ target, submitter }: SubmitEvent): void {
    if (target !== form) return;
    const method = submitter?.getAttribute('formmethod') ?? builtIn(form, 'method');
    blanks = /get/i.test(method) ? names() : [];
    submitting.start();
  }

  function onFormData({ formData }: FormDataEvent): void {
    for (const name of blanks) formData.append(name, '');
  }

  // Unpoly reads the controls itself, so it fires no `formdata`.
  function onUnpolySubmit(event: Event): void {
    const { params } = event as { params?: { add: (name: string, value: string) => void } };
    for (const name of blanks) params?.add(name, '');
  }

  return stopAll([
    on(form, ['up:form:submit'], onUnpolySubmit),
    listen(form, ['submit'], (event) => onSubmit(event as SubmitEvent)),
    // To ask an event of `serialize` for its data would make that read the whole form.
    on(form, ['formdata'], (event) => event.isTrusted && onFormData(event as FormDataEvent)),
    submitting.cancel,
  ]);
}
