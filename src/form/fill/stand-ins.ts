// Finding what the user sees in place of a control.
import { bridgeOf } from '../bridged.ts';
import { descendants } from '../dom.ts';
import {
  isBare,
  isBox,
  isOutOfSight,
  isToggleOf,
  isWidgetOf,
  pickerOf,
  thumbsOf,
  within,
  type Control,
} from './widget-detection.ts';

export interface StandIn {
  /** A `toggle` is clicked and a `slider` is stepped. The others can only be watched. */
  kind: 'toggle' | 'slider' | 'widget' | 'picker';
  element: HTMLElement;
}

/** An element near a run of hidden controls. It has no named control but theirs. */
type Neighbour = [side: 'before' | 'after' | 'around', element: HTMLElement];

/** An ancestor with more children than this is a part of the page, and no widget. */
const MAX_PARTS = 8;

/** The name of the list that a control is an item of, or else its own. */
const fieldOf = ({ name }: Control): string => name.replace(/\[\d*].*/, '');

/** Hidden controls that are next to each other have the same neighbours. */
function runsIn(controls: Control[]): Control[][] {
  const runs: Control[][] = [];
  controls.forEach((control, at) => {
    if (at && control.previousElementSibling === controls[at - 1]) {
      runs[runs.length - 1]!.push(control);
    } else runs.push([control]);
  });
  return runs;
}

function neighboursOf(run: Control[]): Neighbour[] {
  const own = new Set<Element>(run);
  let [first, last]: [Element, Element] = [run[0]!, run[run.length - 1]!];
  const holder = first.parentElement;
  // A wrapper that holds nothing else stands where they would. A custom element is their host.
  if (holder?.childElementCount === run.length && /^(div|span)$/.test(holder.localName)) {
    first = last = holder;
  }
  const parent = first.parentElement;
  const around = [parent, isBare(run[0]!) ? null : parent?.parentElement];
  const near = [
    ['before', first.previousElementSibling],
    ['after', last.nextElementSibling],
    ...around.map((each) => [
      'around',
      each && each.childElementCount < MAX_PARTS + run.length && each,
    ]),
  ] as Neighbour[];
  const isOthers = (control: Element): boolean =>
    !own.has(control) && !!(control as Control).name && !control.matches('[type=search]');
  return near.filter(
    ([, element]) =>
      element &&
      !/^(form|fieldset|body)$/.test(element.localName) &&
      !within(element, 'input,select,textarea').some(isOthers),
  );
}

/** The stand-in of each control that has one. An element stands for one field at most. */
export function findStandIns(
  elements: Element[],
  strangers: Map<Element, Element>,
): Map<Element, StandIn> {
  const found = new Map<Element, StandIn>();
  /** The name that each element stands for. The items of a list may share a widget. */
  const claims = new Map<Element, string>();

  function standInAt(control: Control, [side, element]: Neighbour): StandIn | undefined {
    const thumb = !isBox(control) && thumbsOf(control, element).find((each) => !claims.has(each));
    if (thumb) return { kind: 'slider', element: thumb };
    if (!claims.has(element) && isToggleOf(control, element)) return { kind: 'toggle', element };
    const isFree = (claims.get(element) ?? fieldOf(control)) === fieldOf(control);
    if (isFree && isWidgetOf(control, element, side)) return { kind: 'widget', element };
  }

  const controls = elements.filter(({ localName }) =>
    /^(input|select|textarea)$/.test(localName),
  ) as Control[];
  const hidden = runsIn(controls.filter(isOutOfSight)).flatMap((run) => {
    const neighbours = neighboursOf(run);
    return run.filter(({ name }) => name).map((control) => ({ control, neighbours }));
  });
  // A widget has all its controls on one side, so taking them in order pairs them rightly. Bare
  // inputs are the least likely to have a widget, and choose last.
  for (const { control, neighbours } of hidden.sort(
    (a, b) => +isBare(a.control) - +isBare(b.control),
  )) {
    for (const neighbour of neighbours) {
      const standIn = standInAt(control, neighbour);
      if (!standIn || standIn.element === strangers.get(control)) continue;
      for (const claimed of [standIn.element, neighbour[1]]) claims.set(claimed, fieldOf(control));
      found.set(control, standIn);
      break;
    }
  }
  for (const control of controls) {
    const element = !found.has(control) && (pickerOf(control) as HTMLElement | undefined);
    if (element) found.set(control, { kind: 'picker', element });
    // Its bridge works the widget, which is still claimed, so that no neighbour takes it for its own.
    if (bridgeOf(control)) found.delete(control);
  }
  return found;
}

/** All that a stand-in shows, to tell whether it has followed its control. */
export function appearanceOf({ kind, element }: StandIn, control: Element): string {
  // A calendar marks its day by a class alone.
  if (kind === 'picker' && !element.contains(control)) return element.outerHTML;
  const shown = [element, ...descendants(element)].filter(
    (each) => !control.contains(each) && !each.matches('[type=hidden]'),
  );
  const states = (shown as HTMLInputElement[]).map((each) => [
    String(each.value),
    each.checked,
    (each as Element as HTMLIFrameElement).contentDocument?.body?.textContent,
    ...['checked', 'selected', 'pressed', 'valuenow'].map((state) =>
      each.getAttribute(`aria-${state}`),
    ),
  ]);
  return JSON.stringify([element.isConnected, element.textContent, states]);
}
