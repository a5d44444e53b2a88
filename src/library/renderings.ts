// A form that a page's library leaves, replaces or morphs.
import { isInDoubt } from '../evidence/outcome.ts';
import {
  builtIn,
  invoke,
  onAbort,
  pendingIn,
  tellStatus,
  watchForm,
  windowOf,
} from '../form/surface.ts';
import type { Library, Port } from '../state/session/library.ts';
import { handOverOf, type Cause } from './hand-over.ts';
import type { LibraryHooks } from './hooks.ts';
import { morphsOf, type Morph } from './morph.ts';
import type { Submits } from './submits.ts';

export type Renderings = Pick<LibraryHooks, 'mayLeave' | 'willRender' | 'didRender'> & Library;

export function followRenderings(form: HTMLFormElement, port: Port, submits: Submits): Renderings {
  const { signal } = port;
  const { state } = port.session().baseline;
  const { location } = windowOf(form);
  const handOver = handOverOf(form, port);
  const noteMorph = morphsOf(form, port);
  let hasSpoken = false;
  /** The rendering that is under way. */
  let rendering: { cause: Cause; morph: Morph } | undefined;
  /** The user has chosen to go elsewhere, and has not edited since. */
  let isLeaving = false;
  /** Back and Forward change the address before anything is rendered. */
  let path = location.pathname;

  const holdsForm = (parts: Element[]): boolean =>
    parts.some((part) => invoke(part, 'contains', form));
  const pageOf = (url: string): string => new URL(url, location.href).href.split('#')[0]!;

  function causeOf(source?: Element): Cause {
    if (pendingIn(state)) return 'submitted';
    if (submits.answer?.outcome === 'refused') return 'refused';
    if (isLeaving || path !== location.pathname || isInDoubt(submits.answer?.outcome)) {
      return 'left';
    }
    return source && !submits.answer && invoke(form, 'contains', source) ? 'echoed' : 'refreshed';
  }

  function note(cause: Cause): void {
    rendering = { cause, morph: noteMorph() };
    handOver.leave(cause);
  }

  function mayLeave(parts: Element[], url?: string): boolean {
    hasSpoken = true;
    const { answer } = submits;
    const isTo = (page: string): boolean => url !== undefined && pageOf(url) === pageOf(page);
    if (answer && isTo(answer.url)) {
      // Only what has been edited since a submit that may have succeeded is at risk.
      const isAtRisk = answer.outcome ? answer.outcome === 'saved' : state.save?.isEdited;
      if (!isAtRisk) return true;
    } else submits.answer = undefined;
    // The same page keeps the unsaved changes.
    if (!holdsForm(parts) || isTo(location.href)) return true;
    return (isLeaving = port.mayLeave());
  }

  function didRender(): void {
    path = location.pathname;
    if (!rendering || !builtIn(form, 'isConnected')) return;
    const { cause, morph } = rendering;
    [rendering, submits.answer, isLeaving] = [undefined, undefined, false];
    if (!morph.finish()) {
      handOver.forget();
      return tellStatus(state);
    }
    const resuming = port.reopen();
    if (cause === 'refreshed' && handOver.isSameForm()) morph.putBackSecrets();
    resuming.then(morph.putBackCaret).catch(port.settings.report);
  }

  function onUserEdit(): void {
    [isLeaving, path] = [false, location.pathname];
    // A swap may be delayed, or wait for a transition.
    if (rendering) note(rendering.cause);
    else submits.answer = undefined;
  }

  watchForm(form, signal, {
    onEdit: (_, author) => author === 'user' && onUserEdit(),
    // What was noted for a rendering that never came is out of date.
    onSave: ({ phase }) =>
      phase === 'sending' && rendering && ((rendering = undefined), handOver.forget()),
  });
  // A form that has been replaced has handed over already, and its successor may have moved on.
  onAbort(signal, () => rendering ?? handOver.leave(pendingIn(state) ? 'submitted' : 'left'));
  return {
    inherit: handOver.inherit,
    asksItself: () => hasSpoken,
    mayLeave,
    willRender(parts, source) {
      hasSpoken = true;
      if (holdsForm(parts)) note(causeOf(source));
    },
    didRender,
  };
}
