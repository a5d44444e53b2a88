// Letting a page catch up. Every wait is bounded, and none needs a frame or a timer in a hidden tab.
import type { Field } from '../controls/field.ts';
import { builtIn, treeOf, windowOf } from '../dom.ts';
import type { Root } from '../walk/find-controls.ts';

/** Frameworks render in a microtask, and components nested in them a few microtasks later. */
const MICROTASKS = 8;
/** A page that never stops changing is taken as settled after so many frames. */
const MAX_FRAMES = 10;
/** How long to wait for a frame that does not come, and for a control or an option that is late. */
const PATIENCE_MS = 100;
/** A widget that hears no event may poll its control, twice a second, so it gets so many such waits. */
const POLL_WAITS = 7;

export interface Pace {
  /** The documents and shadow roots that the root is in. */
  trees: Node[];
  /** The call is over, and must write no more. */
  readonly ended: boolean;
  unlessEnded(work: unknown): Promise<unknown>;
  /** Long enough for a framework to render one change. */
  moment(): Promise<void>;
  /** Long enough for work that was put off to the next task. */
  task(): Promise<unknown>;
  /** Until the page has stopped changing. With `patient`, it also waits a little for a late change. */
  settle(patient: boolean): Promise<void>;
  /** Until `isDone`, or for long enough that a widget which polls its control has looked. */
  poll(isDone: () => boolean): Promise<void>;
}

async function moment(): Promise<void> {
  for (let turn = 0; turn < MICROTASKS; turn++) await Promise.resolve();
}

/** Unlike a timer, a message is not held back in a hidden tab. */
function task(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = () => resolve(port1.close())));
}

export function pacing(root: Root, fields: Field[], end: AbortSignal): Pace {
  const nodes = builtIn(root as Node, 'nodeType') ? [root as Node] : [...(root as Iterable<Node>)];
  const trees = [...new Set([...nodes, ...fields.map(({ control }) => control)].map(treeOf))];
  const view = nodes[0] ? windowOf(nodes[0]) : globalThis;
  const ending = new Promise((resolve) => end.addEventListener('abort', resolve));
  const unlessEnded = (work: unknown): Promise<unknown> => Promise.race([work, ending]);
  const isShown = (): boolean => view.document?.visibilityState === 'visible';

  /** Waits for `start` to call back, but not for long. */
  function briefly(start: (done: () => void) => void): Promise<unknown> {
    let timer: ReturnType<typeof setTimeout>;
    const wait = new Promise<void>((done) => {
      timer = setTimeout(done, PATIENCE_MS);
      start(() => done());
    });
    return unlessEnded(wait).finally(() => clearTimeout(timer));
  }

  /** Effects run just after a frame, in a timer that the frame sets. */
  async function frame(): Promise<void> {
    if (isShown()) await briefly((done) => view.requestAnimationFrame?.(() => setTimeout(done)));
    await task();
    await task();
  }

  async function settle(patient: boolean): Promise<void> {
    let hasChanged = true;
    let onChange: (() => void) | undefined;
    const observer = new view.MutationObserver(() => {
      hasChanged = true;
      onChange?.();
    });
    const all = { subtree: true, childList: true, attributes: true, characterData: true };
    for (const node of nodes) observer.observe(node, all);
    for (let frames = 0; hasChanged && frames < MAX_FRAMES && !end.aborted; frames++) {
      hasChanged = false;
      await frame();
      if (!hasChanged && patient && isShown()) await briefly((done) => (onChange = done));
      patient &&= !onChange;
    }
    observer.disconnect();
  }

  async function poll(isDone: () => boolean): Promise<void> {
    for (let waits = 0; waits < POLL_WAITS && isShown() && !isDone(); waits++) {
      await briefly(() => {});
    }
  }

  return {
    trees,
    get ended() {
      return end.aborted;
    },
    unlessEnded,
    moment,
    task,
    settle,
    poll,
  };
}
