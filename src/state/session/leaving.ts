// What stands between a form's unsaved changes and a navigation: a warning, and the page's library.
import { warnBeforeLeaving, warnBeforeRouting } from '../leaving/warn.ts';
import type { Attach } from './library.ts';
import type { Session } from './session.ts';
import type { Sessions } from './sessions.ts';

export interface LeavingOptions {
  warn?: boolean;
  library?: (port: never) => unknown;
  messages?: { leave?: string };
}

export function followNavigation(
  sessions: Sessions,
  { warn, library, messages }: LeavingOptions,
  signal: AbortSignal,
): void {
  const { state, reopen, settings } = sessions;
  const session = (): Session => sessions.current;
  const isDirty = (): boolean => !session().isLoading() && session().isDirty();
  const asksItself = (): boolean => !!sessions.library?.asksItself();
  if (warn) warnBeforeLeaving(state, isDirty, signal);
  const mayLeave = warn
    ? warnBeforeRouting(state, isDirty, signal, asksItself, messages?.leave)
    : () => true;
  sessions.library = (library as Attach | undefined)?.({
    signal,
    session,
    reopen,
    mayLeave,
    report: settings.report,
  });
}
