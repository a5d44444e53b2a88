// What the markup says of a submit.
import { builtIn, invoke, windowOf } from './dom.ts';

/** An attribute of the form, or the submitter's in its place. Controls may hide the properties. */
export function submitSetting(
  form: HTMLFormElement,
  submitter: Element | null | undefined,
  name: string,
): string | null {
  return submitter?.getAttribute(`form${name}`) ?? invoke(form, 'getAttribute', name);
}

/** Whether a submit goes to another window, a frame or another program, and so leaves this page as it is. */
export function opensElsewhere(
  form: HTMLFormElement,
  { submitter }: Partial<SubmitEvent>,
): boolean {
  const setting = (name: string): string | null => submitSetting(form, submitter, name);
  const base = invoke(builtIn(form, 'ownerDocument'), 'querySelector', 'base[target]');
  const target = setting('target') ?? base?.getAttribute('target');
  const scheme = /^\s*([a-z][\w+.-]*:)/i.exec(setting('action') ?? '')?.[1]!.toLowerCase();
  // Frameworks give a form that they handle a `javascript:` action.
  const ownSchemes = [
    undefined,
    'http:',
    'https:',
    'javascript:',
    windowOf(form).location?.protocol,
  ];
  const isElsewhere = !/^(_self)?$/i.test(target ?? '') || !ownSchemes.includes(scheme);
  return isElsewhere && !/dialog/i.test(setting('method')!);
}

/** Where no button was pressed, happy-dom names the form. One that has gone since sends nothing. */
export const submitterOf = (
  form: HTMLFormElement,
  { submitter }: SubmitEvent,
): HTMLElement | null =>
  (submitter as HTMLButtonElement | null)?.form === form ? submitter : null;

/** The method that the markup declares, in upper case. */
export function methodOf(form: HTMLFormElement, submitter?: Element | null): string | undefined {
  return /^(get|post|dialog)$/i
    .exec(submitSetting(form, submitter, 'method') ?? '')?.[0]
    .toUpperCase();
}

export function actionOf(form: HTMLFormElement, submitter?: Element | null): URL {
  const page = builtIn(form, 'ownerDocument');
  const action = submitSetting(form, submitter, 'action')?.trim() || builtIn(page, 'URL');
  return new URL(action, builtIn(page, 'baseURI'));
}
