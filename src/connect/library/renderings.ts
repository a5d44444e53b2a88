// A form that a page's library leaves, replaces or morphs.
import type { ConnectionParts } from '../page-library.ts';
import { builtIn, invoke, stopAll, watchForm, windowOf } from '../../form/surface.ts';
import { handOverOf, type Cause } from './hand-over.ts';
import type { LibraryHooks } from './hooks.ts';
import { morphsOf, type Morph } from './morph.ts';
import type { Submits } from './submits.ts';

export interface Renderings extends Pick<LibraryHooks, 'mayLeave' | 'willRender' | 'didRender'> {
  stop: () => void;
}

export function followRenderings(connection: ConnectionParts, submits: Submits): Renderings {
  const { baseline, record, routing, startOver, update, report } = connection;
  const { state } = baseline;
  const { form } = state;
  const { location } = windowOf(form);
  const handOver = handOverOf(connection);
  const morphs = morphsOf(connection);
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
    if (state.save?.sender === 'library' && !state.save.outcome) return 'submitted';
    if (submits.answer?.outcome === 'refused') return 'refused';
    if (isLeaving || path !== location.pathname || submits.answer?.outcome === 'unknown') {
      return 'left';
    }
    return source && !submits.answer && invoke(form, 'contains', source) ? 'echoed' : 'refreshed';
  }

  function note(cause: Cause): void {
    rendering = { cause, morph: morphs.before() };
    handOver.leave(cause);
  }

  function mayLeave(parts: Element[], url: string): boolean {
    routing?.watchOnlyTraversals();
    const { answer } = submits;
    if (answer && pageOf(url) === pageOf(answer.url)) {
      // Only what has been edited since a submit that may have succeeded is at risk.
      const isAtRisk = answer.outcome ? answer.outcome === 'saved' : state.save?.isEdited;
      if (!isAtRisk) return true;
    } else submits.answer = undefined;
    // The same page keeps the unsaved changes.
    if (!holdsForm(parts) || pageOf(url) === pageOf(location.href)) return true;
    return (isLeaving = routing?.mayLeave() ?? true);
  }

  function didRender(): void {
    path = location.pathname;
    if (!rendering || !builtIn(form, 'isConnected')) return;
    const { cause, morph } = rendering;
    [rendering, submits.answer, isLeaving] = [undefined, undefined, false];
    if (!morph.finish()) {
      handOver.forget();
      return update();
    }
    record.suspend();
    startOver();
    const resuming = record.resume();
    if (cause === 'refreshed' && handOver.isSameForm()) morph.putBackSecrets();
    resuming.then(morph.putBackCaret).catch(report);
  }

  function onUserEdit(): void {
    [isLeaving, path] = [false, location.pathname];
    // A swap may be delayed, or wait for a transition.
    if (rendering) note(rendering.cause);
    else submits.answer = undefined;
  }

  return {
    mayLeave,
    willRender(parts, source) {
      routing?.watchOnlyTraversals();
      if (holdsForm(parts)) note(causeOf(source));
    },
    didRender,
    stop: stopAll([
      // A form that has been replaced has handed over already, and its successor may have moved on.
      () => rendering ?? handOver.leave(causeOf() === 'submitted' ? 'submitted' : 'left'),
      handOver.stop,
      morphs.stop,
      watchForm(form, {
        onEdit: (_, author) => author === 'user' && onUserEdit(),
        // What was noted for a rendering that never came is out of date.
        onSave: ({ phase }) =>
          phase === 'sending' && rendering && ((rendering = undefined), handOver.forget()),
      })[1],
    ]),
  };
}
