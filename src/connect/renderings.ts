// A form that a page's library sends, replaces or morphs.
import { builtIn, stopAll, watchForm, type FormState } from '../form/surface.ts';
import { readHtmlAnswer } from '../submit/html-answer.ts';
import type { PageLibrary } from './page-library.ts';
import type { RecordKeeper } from './record.ts';
import type { Sending } from './sending.ts';

export interface Renderings {
  /** Notes the unsaved changes, in case another rendering of the form follows. */
  leave: () => void;
  stop: () => void;
}

interface Host extends Pick<Sending, 'end'> {
  mayLeave: () => boolean;
  /** Takes the form as it is for the baseline, and keeps the draft. */
  startOver: () => void;
  report: (error: unknown) => void;
}

/** The connections that have not been stopped, by their draft's key. A page need not stop one whose form it replaces. */
const live = new Map<string, WeakRef<() => void>>();
const handOvers = new WeakMap<HTMLFormElement, () => void>();

/** Lets the forms that have left the page pass their unsaved changes on. */
export function collectLeft(): void {
  for (const [key, handOver] of live) {
    if (!handOver.deref()) live.delete(key);
    handOver.deref()?.();
  }
}

export function renderings(
  state: FormState,
  record: RecordKeeper,
  library: PageLibrary | undefined,
  { mayLeave, end, startOver, report }: Host,
): Renderings {
  const { form } = state;
  let wasRefused = false;
  /** The form's markup and values before a rendering, while one is under way. */
  let before: string | undefined;
  let hasLeft = false;

  /** A morph changes values with no event. */
  const look = (): string =>
    JSON.stringify(
      ([...builtIn(form, 'elements')] as HTMLInputElement[]).map(({ name, value, checked }) => [
        name,
        value,
        checked,
      ]),
    );

  function leave(): void {
    const isGone = !builtIn(form, 'isConnected');
    if (hasLeft && isGone) return;
    hasLeft = isGone;
    const isSubmitted = isGone && state.save?.sender === 'library';
    record.leave(wasRefused ? 'refused' : isSubmitted ? 'submitted' : before ? 'rendered' : 'left');
  }

  function didRender(): void {
    if (!before || !builtIn(form, 'isConnected')) return;
    const isMorphed = before !== look();
    [before, wasRefused] = [undefined, false];
    if (!isMorphed) return record.stay();
    record.suspend();
    startOver();
    record.resume().catch(report);
  }

  const stopLibrary = library?.(form, {
    mayLeave,
    answered({ status, url, html }) {
      if (state.save?.sender !== 'library') return;
      try {
        const { errors, asksForPassword } = readHtmlAnswer(state, html, url);
        const outcome =
          errors.length || status === 422
            ? 'refused'
            : status >= 400
              ? 'failed'
              : asksForPassword
                ? 'unknown'
                : 'saved';
        end(outcome).catch(report);
      } catch (error) {
        end('unknown').catch(report);
        report(error);
      }
    },
    failed: () => void (state.save?.sender === 'library' && end('failed').catch(report)),
    willRender() {
      if (!builtIn(form, 'isConnected')) return;
      before = look();
      leave();
    },
    didRender,
  });

  const handOver = (): void => void (builtIn(form, 'isConnected') || leave());
  const ref = new WeakRef(handOver);
  handOvers.set(form, handOver);
  live.set(record.key, ref);

  return {
    leave,
    stop: stopAll([
      stopLibrary,
      watchForm(form, {
        onSave: ({ outcome, sender }) =>
          (wasRefused = sender === 'library' && outcome === 'refused'),
      })[1],
      () => live.get(record.key) === ref && live.delete(record.key),
    ]),
  };
}
