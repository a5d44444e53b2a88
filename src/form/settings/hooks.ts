import { bridgeOf } from '../bridged.ts';

/** The element that a hook receives, by the key that the hook has. */
interface Elements extends Record<InputType, HTMLInputElement> {
  select: HTMLSelectElement;
  textarea: HTMLTextAreaElement;
  submit: HTMLInputElement | HTMLButtonElement;
  default: HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;
}

// prettier-ignore
type InputType =
  | 'checkbox' | 'color' | 'date' | 'datetime-local' | 'email' | 'file' | 'hidden' | 'image'
  | 'month' | 'number' | 'password' | 'radio' | 'range' | 'search' | 'tel' | 'text' | 'time'
  | 'url' | 'week';

/** Hooks by input type, `select`, `textarea`, a custom element's tag name, or `default`. */
export type Hooks<Rest extends unknown[], Result> = {
  [Type in keyof Elements]?: (element: Elements[Type], ...rest: Rest) => Result;
} & {
  // As a method, a hook may declare its element to be of its own class.
  [tag: `${string}-${string}`]:
    { hook(element: HTMLElement, ...rest: Rest): Result }['hook'] | undefined;
};

type Hook<Rest extends unknown[], Result> = (element: Element, ...rest: Rest) => Result;

export function hookFor<Rest extends unknown[], Result>(
  hooks: Hooks<Rest, Result> | undefined,
  type: string,
): Hook<Rest, Result> | undefined {
  return (hooks?.[type as 'default'] ?? hooks?.default) as Hook<Rest, Result> | undefined;
}

/** The custom tags that some hooks are keyed by. */
export function customTagsIn(hooks: object | undefined): string[] {
  return Object.keys(hooks ?? {}).filter((key) => key.includes('-') && key !== 'datetime-local');
}

/** Hooks that give the element which the user sees for a control, where that is a widget. */
export type StandIns = Hooks<[next: () => Element | undefined], Element | null | undefined>;

/** The widget that the user sees for a control: its bridge's, or else the one that a hook gives. */
export function standInOf(
  hooks: StandIns | undefined,
  type: string,
  control: Element,
): Element | null | undefined {
  return bridgeOf(control)?.element ?? hookFor(hooks, type)?.(control, () => undefined);
}
