// What stands between a form's unsaved changes and a navigation: a warning, the note of a post,
// and the page's library.
import { warnBeforeLeaving, warnBeforeRouting } from '../leaving/warn.ts';
import type { Attach, Port } from './library.ts';
import { followPosts } from './posts.ts';
import type { Session } from './session.ts';
import type { Sessions } from './sessions.ts';

export interface LeavingOptions {
  warn?: boolean | 'unload';
  library?: (port: never) => unknown;
  messages?: { leave?: string };
}

export function followNavigation(
  sessions: Sessions,
  { warn, library, messages }: LeavingOptions,
  signal: AbortSignal,
  onMorph?: Port['onMorph'],
): void {
  const { state, reopen, settings } = sessions;
  const session = (): Session => sessions.current;
  const isDirty = (): boolean => !session().isLoading() && session().isDirty();
  const asksItself = (): boolean => !!sessions.library?.asksItself();
  followPosts(sessions, signal);
  if (warn) warnBeforeLeaving(state, isDirty, signal);
  const mayLeave =
    warn && warn !== 'unload'
      ? warnBeforeRouting(state, isDirty, signal, asksItself, messages?.leave)
      : () => true;
  sessions.library = (library as Attach | undefined)?.({
    signal,
    session,
    reopen,
    mayLeave,
    onMorph,
    settings,
  });
}
