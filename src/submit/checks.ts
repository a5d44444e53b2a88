// Asking a server about one field, as seldom as can be.
import { stopAll, timer, watchForm } from '../form/surface.ts';
import type { FieldCheck } from './settings.ts';

const PAUSE_MS = 400;
const PATIENCE_MS = 10_000;

type Control = HTMLInputElement;

/** The latest question about a control. */
interface Asked {
  value: string;
  message: Promise<string | undefined | void>;
  controller: AbortController;
}

export interface Checks {
  /** The controls that have an edited value, and a check. */
  due: () => Element[];
  /** Resolves to a control's message. It asks once for each value. */
  ask: (control: Element) => Promise<string | undefined | void>;
  stop: () => void;
}

const valueOf = ({ type, checked, value }: Control): string =>
  /checkbox|radio/.test(type) && !checked ? '' : value;

/** `onDue` gets an edited control after a pause in typing, or when it is left. */
export function fieldChecks(
  form: HTMLFormElement,
  checks: Record<string, FieldCheck>,
  onDue: (control: Element) => void,
): Checks {
  const byName = new Map(Object.entries(checks));
  /** What each control held before the user came to it. The server has no quarrel with that. */
  let originals = new WeakMap<Element, string>();
  const edited = new Set<Control>();
  const asked = new WeakMap<Element, Asked>();
  let typedIn: Control;
  const pause = timer(() => isDue(typedIn) && onDue(typedIn), PAUSE_MS);

  function checkFor(control: Element): FieldCheck | undefined {
    const name = control.getAttribute?.('name') ?? '';
    return byName.get(name) ?? byName.get(name.replace(/\[\d+]/g, '[]'));
  }

  const isDue = (control: Control): boolean =>
    edited.has(control) &&
    control.isConnected &&
    !control.matches(':disabled') &&
    valueOf(control) !== (originals.get(control) ?? control.defaultValue);

  function ask(control: Element): Asked['message'] {
    const value = valueOf(control as Control);
    const last = asked.get(control);
    if (last?.value === value) return last.message;
    last?.controller.abort();
    const controller = new AbortController();
    const { signal } = controller;
    const deadline = setTimeout(() => controller.abort(), PATIENCE_MS);
    const message = new Promise<string | undefined | void>((resolve, reject) => {
      signal.addEventListener('abort', reject);
      Promise.resolve(checkFor(control)!(value, { signal })).then(resolve, reject);
    })
      // What got no answer is asked again.
      .catch(() => void (asked.get(control)?.controller === controller && asked.delete(control)))
      .finally(() => clearTimeout(deadline));
    asked.set(control, { value, message, controller });
    return message;
  }

  function forget(): void {
    for (const control of edited) asked.get(control)?.controller.abort();
    edited.clear();
    originals = new WeakMap();
  }

  const [, unwatch] = watchForm(form, {
    onEdit(target, author) {
      const control = target as Control;
      if (!checkFor(control) || author !== 'user') return;
      if (asked.get(control)?.value !== valueOf(control)) asked.get(control)?.controller.abort();
      if (control !== typedIn) pause.flush();
      edited.add((typedIn = control));
      pause.cancel();
      pause.start();
    },
    onAction({ type, target }) {
      const control = target as Control;
      if (type === 'focusout' && control === typedIn) pause.flush();
      if (type === 'focusin' && !edited.has(control) && checkFor(control))
        originals.set(control, valueOf(control));
    },
    onSave({ phase, outcome, changed }) {
      if (phase !== 'answered' || outcome !== 'saved') return;
      for (const control of edited)
        if (!changed.has(control)) originals.set(control, valueOf(control));
    },
    onReset: forget,
    onRevert: forget,
  });

  return {
    due: () => [...edited].filter(isDue),
    ask,
    stop: stopAll([unwatch, pause.cancel, forget]),
  };
}
