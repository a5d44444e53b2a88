import { listOf } from '../../../data/values.ts';
import { readSelect } from '../../../form/controls/read/select.ts';
import { choiceText, chooseOptions } from '../choose-options.ts';

/**
 * A jQuery object that holds one element. These are the members that most hooks need; for the
 * others, give the hook's parameter the type `JQuery`.
 */
export interface Wrapped {
  readonly [index: number]: HTMLElement;
  attr(name: string): string | undefined;
  data(name: string): unknown;
  is(selector: string): boolean;
  prop(name: 'id' | 'type' | 'value'): string;
  prop(name: 'checked' | 'disabled' | 'indeterminate'): boolean;
  prop(name: string): unknown;
  prop(name: string, value: unknown): unknown;
  html(): string;
  html(html: unknown): unknown;
  val(): string | number | string[] | null | undefined;
  val(value: unknown): unknown;
}

/** What the built-in hooks ask of jQuery, for a page that has none in reach. */
class StandIn {
  readonly 0: HTMLInputElement;

  constructor(element: Element) {
    this[0] = element as HTMLInputElement;
  }

  attr(name: string): string | undefined {
    return this[0].getAttribute(name) ?? undefined;
  }

  data(name: string): unknown {
    return this.attr(`data-${name}`);
  }

  is(selector: string): boolean {
    return this[0].matches(selector);
  }

  prop(name: string, ...given: unknown[]): unknown {
    return given.length ? Reflect.set(this[0], name, given[0]) : Reflect.get(this[0], name);
  }

  html(...given: unknown[]): string | void {
    if (!given.length) return this[0].innerHTML;
    this[0].innerHTML = listOf(given[0])
      .filter((part) => part !== false)
      .join('');
  }

  val(...given: unknown[]): unknown {
    const select = this[0].localName === 'select' && (this[0] as Element as HTMLSelectElement);
    if (!given.length) {
      return select ? (readSelect(select) ?? null) : choiceText(this[0].value).replace(/\r/g, '');
    }
    const [value] = given;
    if (select) chooseOptions(select, value ?? '');
    else if (Array.isArray(value) && /^(checkbox|radio)$/.test(this[0].type)) {
      this[0].checked = value.map(choiceText).includes(this[0].value);
    } else this[0].value = choiceText(value);
  }
}

export const standInFor = (element: Element): Wrapped => new StandIn(element) as unknown as Wrapped;

export const isStandIn = (wrapped: Wrapped): boolean => wrapped instanceof StandIn;
