// What is never stored, and never in a URL.
import {
  bridgeOf,
  descendants,
  findControls,
  isRequestToken,
  outsideOf,
  watchForm,
  type Field,
} from '../../form/surface.ts';
import { cardStartIn, hasCardNumber } from './card-numbers.ts';
import { contentsByName } from './secret-words.ts';

/** In a `type` or an `autocomplete`. */
const DECLARED = /password|one-time-code|\bcc-/i;
const DECLARING =
  '[type=password],[autocomplete*=password],[autocomplete*=one-time],[autocomplete*=cc-]';
const OFF = ['off', 'false', 'no', '0'].map((word) => `[data-persist="${word}" i]`).join();
const ON = '[data-persist=on],[data-persist=true]';

/** In a `url`, where losing a filter is the likelier harm, only cards are guessed at. Default: `draft`. */
type Place = 'draft' | 'url';

export interface Secrets {
  /** Whether the markup says that a control, or a list, is secret. Nothing is ever written to one. */
  isDeclared: (control: Element, name: string) => boolean;
  /** Whether it is so, or is likely to be by what it is called. */
  isLikely: (field: Field, place?: Place) => boolean;
  /** Whether a text is a card number, or is on its way to being one. A `field` may say otherwise. */
  isCard: (text: unknown, field?: Field, place?: Place) => boolean;
}

export function secretsOf(form: HTMLFormElement, signal: AbortSignal): Secrets {
  const onceSecret = new WeakSet<Node>();
  /** A "show password" button may put a new input in the place of the old. */
  const passwordNames = new Set<string>();
  /** Finding a control's labels is slow. */
  const guesses = new WeakMap<Element, [name: string, ReturnType<typeof contentsByName>]>();

  function notePasswords(nodes: Node[]): void {
    for (const input of nodes as HTMLInputElement[]) {
      if (input.type !== 'password') continue;
      onceSecret.add(input);
      if (input.name) passwordNames.add(input.name);
    }
  }

  const state = watchForm(form, signal, {
    onMarkup(records) {
      for (const { target, attributeName, oldValue, addedNodes } of records) {
        if (/type|autocomplete/.test(attributeName!) && DECLARED.test(oldValue!)) {
          onceSecret.add(target);
        }
        for (const node of addedNodes) {
          if (node.nodeType === 1) notePasswords([node, ...descendants(node, '[type=password]')]);
        }
      }
    },
    // Nothing observes the controls outside the form, so they are looked at before a button can show one.
    onAction: ({ type }) => /click|focusin/.test(type) && notePasswords(outsideOf(form)),
  });
  notePasswords(findControls(form, []));

  function isDeclared(control: Element, name: string): boolean {
    state.flush();
    const { type = control.getAttribute('type') } = control as Partial<HTMLInputElement>;
    if (type === 'password') passwordNames.add(name);
    if (passwordNames.has(name) || DECLARED.test(control.getAttribute('autocomplete') ?? '')) {
      onceSecret.add(control);
    }
    // The user types into a bridged widget's own input, which may be the one that says so.
    const widget = bridgeOf(control)?.element;
    if (widget?.matches(DECLARING) || widget?.querySelector(DECLARING)) onceSecret.add(control);
    const isOfRequest = type === 'hidden' && (isRequestToken(name) || /^_method$/i.test(name));
    return (
      onceSecret.has(control) ||
      type === 'file' ||
      !!control.closest(OFF) ||
      (isOfRequest && !control.closest('[data-rows]'))
    );
  }

  function guessAt({ control, name }: Field): ReturnType<typeof contentsByName> {
    if (guesses.get(control)?.[0] !== name) {
      guesses.set(control, [name, contentsByName(control, name)]);
    }
    return guesses.get(control)![1];
  }

  return {
    isDeclared,

    isLikely(field, place) {
      const { control, name, kind, type } = field;
      if (isDeclared(control, name)) return true;
      const isTyped = kind === 'custom' || /^(text|textarea|tel|number|search|hidden)$/.test(type);
      const guess = isTyped && !control.closest(ON) && guessAt(field);
      return guess === 'card' || (guess === 'credential' && place !== 'url');
    },

    isCard(text, field, place) {
      if (typeof text !== 'string' || !/\d{4}/.test(text) || field?.control.closest(ON)) {
        return false;
      }
      // The page wrote its choices itself.
      if (field && /checkbox|radio|select/.test(field.kind)) return false;
      if (hasCardNumber(text)) return true;
      const start = field?.type !== 'hidden' && cardStartIn(text);
      const isOtherNumber = (): boolean => !!field && guessAt(field) === 'other number';
      return (start === 'grouped' || (start === 'plain' && place !== 'url')) && !isOtherNumber();
    },
  };
}
