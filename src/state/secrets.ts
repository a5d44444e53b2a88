// What is never stored, and never in a URL.
import { treeOf, windowOf } from '../form/dom.ts';
import type { Admits } from './scope.ts';

/** In a `type` or an `autocomplete`. */
const SECRET = /password|one-time-code|\bcc-/i;
/** The hidden inputs by which servers know a request to be genuine, and its method. */
const TOKEN = /csrf|xsrf|nonce|(^|\[)_*(authenticity_|requestverification)?token]?$|^_method$/i;

export interface Secrets {
  admits: Admits;
  /** The names that have been refused. */
  names: Set<string>;
  stop: () => void;
}

export function secretsOf(form: HTMLFormElement): Secrets {
  const names = new Set<string>();
  const onceSecret = new WeakSet<Node>();
  /** A "show password" button may put a new input in the place of the old. */
  const passwordNames = new Set<string>();

  function note(records: MutationRecord[]): void {
    for (const { target, oldValue, addedNodes } of records) {
      if (SECRET.test(oldValue ?? '')) onceSecret.add(target);
      for (const node of addedNodes) {
        const element = node as Partial<Element>;
        const inputs = [element, ...(element.querySelectorAll?.('[type=password]') ?? [])];
        for (const { type, name } of inputs as HTMLInputElement[]) {
          if (type === 'password' && name) passwordNames.add(name);
        }
      }
    }
  }
  const observer = new (windowOf(form).MutationObserver)(note);
  observer.observe(treeOf(form), {
    subtree: true,
    attributeFilter: ['type', 'autocomplete'],
    attributeOldValue: true,
  });
  observer.observe(form, { subtree: true, childList: true });

  function isSecret(control: Element, name: string): boolean {
    const { type = control.getAttribute('type') } = control as Partial<HTMLInputElement>;
    if (type === 'password') passwordNames.add(name);
    if (passwordNames.has(name)) onceSecret.add(control);
    return (
      onceSecret.has(control) ||
      type === 'file' ||
      SECRET.test(control.getAttribute('autocomplete') ?? '') ||
      !!control.closest('[data-persist=off]') ||
      (type === 'hidden' && TOKEN.test(name) && !control.closest('[data-rows]'))
    );
  }

  return {
    admits(control, name) {
      note(observer.takeRecords());
      if (!isSecret(control, name)) return true;
      names.add(name);
      return false;
    },
    names,
    stop: () => observer.disconnect(),
  };
}
