// The packages hand each control of a key the whole value, so `['a', 'b']` shows as "a,b" in two
// inputs, and `[true, false]` ticks both boxes. Our built-in writers get the control's own share.
import { append } from '../../data/append.ts';
import { itemsOf } from '../../form/dom.ts';
import { choiceText } from './choose-options.ts';

type Control = HTMLInputElement | HTMLSelectElement;

/** A control, and what the data has for its key. */
export interface Offer {
  control: Element;
  key: string;
  value: unknown;
}

const isBox = ({ type }: Control): boolean => type === 'checkbox';
const isBoolean = (item: unknown): boolean => typeof item === 'boolean';

/** The boxes for which a list has `true`, `false` or `null`, where others have their values. */
function flaggedBoxes(boxes: Control[], list: unknown[]): Control[] {
  const flags = list.filter((item) => item === null || isBoolean(item));
  if (flags.length === boxes.length) return boxes;
  if (!flags.some(isBoolean)) return [];
  const valueless = boxes.filter((box) => !box.hasAttribute('value'));
  return flags.length === valueless.length ? valueless : boxes;
}

/** Controls with values of their own claim those, and the others take what is left in order. */
function shareList(controls: Control[], list: unknown[]): [Control, unknown][] {
  const flagged = new Set(flaggedBoxes(controls.filter(isBox), list));
  const hasLists = list.some(Array.isArray);
  const places = new Map<string, number[]>();
  for (const [at, item] of list.entries()) {
    const isFlag = item == null || (flagged.size > 0 && isBoolean(item));
    if (!isFlag && !Array.isArray(item)) append(places, choiceText(item), at);
  }
  const claimed = new Set<number>();
  function claim({ value }: { value: string }): boolean {
    const at = places.get(value)?.shift();
    if (at !== undefined) claimed.add(at);
    return at !== undefined;
  }

  const shares: [Control, unknown][] = [];
  const inOrder: Control[] = [];
  for (const control of controls) {
    if (isBox(control) && !flagged.has(control)) shares.push([control, claim(control)]);
    else if (control.type === 'radio') {
      shares.push([control, claim(control) ? control.value : null]);
    } else if (control.type === 'select-multiple' && !hasLists) {
      const chosen = itemsOf((control as HTMLSelectElement).options).filter(claim);
      shares.push([control, chosen.map(({ value }) => value)]);
    } else if (controls.length === 1 && !isBox(control) && !hasLists) shares.push([control, list]);
    else inOrder.push(control);
  }

  const left = list.filter((_, at) => !claimed.has(at));
  for (const [at, control] of inOrder.entries()) {
    shares.push([control, at >= left.length && isBox(control) ? false : left[at]]);
  }
  return shares;
}

/** Among boxes with different values, one text or number names the box to tick. */
function shareOne(controls: Control[], value: unknown): [Control, unknown][] {
  const boxes = controls.filter(isBox);
  const isName = typeof value === 'string' || typeof value === 'number';
  return isName && boxes.some((box) => box.value !== boxes[0]!.value)
    ? boxes.map((box) => [box, box.value === `${value}`])
    : [];
}

/** What each control is to show. */
export function sharesOf(offers: Offer[]): Map<Element, unknown> {
  const shares = new Map(offers.map(({ control, value }) => [control, value]));
  const groups = new Map<string, Offer[]>();
  for (const offer of offers) if (offer.value !== undefined) append(groups, offer.key, offer);
  for (const group of groups.values()) {
    const controls = group.map(({ control }) => control as Control);
    const { value } = group[0]!;
    const shared = Array.isArray(value) ? shareList(controls, value) : shareOne(controls, value);
    for (const [control, share] of shared) shares.set(control, share);
  }
  return shares;
}
