// What the markup says of a submit.
import { builtIn, invoke } from './dom.ts';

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
  const isElsewhere =
    !/^(_self)?$/i.test(target ?? '') || /^\s*(mailto|sms|tel):/i.test(setting('action')!);
  return isElsewhere && !/dialog/i.test(setting('method')!);
}
