// Working a stand-in as a user would.
import { parseBoolean } from '../../data/text/booleans.ts';
import { windowOf } from '../dom.ts';
import type { StandIn } from './stand-ins.ts';

/** Does something to the page and lets it render. It resolves to `false` once the call has ended. */
type Act = (action: () => void) => Promise<boolean>;

/** With page keys that take ten steps, this reaches across 50,000 steps. */
const MAX_PRESSES = 5000;

async function toggle(element: HTMLElement, wanted: unknown, act: Act): Promise<void> {
  const isWanted = typeof wanted === 'string' ? parseBoolean(wanted) : wanted;
  const isOn = (): boolean => element.getAttribute('aria-checked') === 'true';
  const isMixed = element.getAttribute('aria-checked') === 'mixed';
  // A click takes a mixed box to one of its two states, and perhaps to the wrong one.
  if (isMixed) await act(() => element.click());
  if (isWanted === !isOn()) await act(() => element.click());
}

async function slide(thumb: HTMLElement, target: number, act: Act): Promise<void> {
  const { FocusEvent, KeyboardEvent } = windowOf(thumb);
  const distance = (): number => target - Number(thumb.getAttribute('aria-valuenow'));
  let presses = 0;

  async function press(key: string): Promise<boolean> {
    const init = { key, code: key, bubbles: true, cancelable: true, composed: true };
    return (
      presses++ < MAX_PRESSES &&
      act(() => {
        // A slider with several thumbs moves the one that was focused last.
        thumb.dispatchEvent(new FocusEvent('focusin', { bubbles: true, composed: true }));
        thumb.dispatchEvent(new KeyboardEvent('keydown', init));
        thumb.dispatchEvent(new KeyboardEvent('keyup', init));
      })
    );
  }

  const range =
    Number(thumb.getAttribute('aria-valuemax')) - Number(thumb.getAttribute('aria-valuemin'));
  /** The least distance for a page key. One that overshoots could push another thumb along. */
  let page: number | undefined;
  let isReversed = false;
  for (let from = distance(); from; from = distance()) {
    const size = page && Math.abs(from) >= page ? 'Page' : 'Arrow';
    const [toward, back] = from > 0 !== isReversed ? ['Up', 'Down'] : ['Down', 'Up'];
    if (!(await press(size + toward))) return;
    const moved = Math.abs(distance() - from);
    if (size === 'Page') page = moved || Infinity;
    else if (!moved) return;
    else page ??= Math.max(10 * moved, range / 10);
    if (!moved || Math.abs(distance()) < Math.abs(from)) continue;
    // It has passed a value between two steps, or it runs backwards.
    const hasPassed = distance() * from < 0;
    await press(size + back);
    if (hasPassed || isReversed) return;
    isReversed = true;
  }
}

/** Brings a toggle or a slider to a control's wanted value, and leaves the focus where it was. */
export async function operate(
  { kind, element }: StandIn,
  wanted: unknown,
  act: Act,
): Promise<void> {
  const page = element.ownerDocument;
  const focused = page.activeElement as HTMLElement | null;
  if (kind === 'toggle') await toggle(element, wanted, act);
  else if (wanted) await slide(element, Number(wanted), act);
  const taker = page.activeElement as HTMLElement | null;
  if (taker === focused || taker?.getAttribute('role') !== element.getAttribute('role')) return;
  taker?.blur();
  focused?.focus({ preventScroll: true });
}
