// A session's part in a submit that the browser posts. landing.ts has the next page's.
import { listen, onAbort, onPage, startSave, watchForm, windowOf } from '../../form/surface.ts';
import { isSubmissionOf, navigationOf } from '../leaving/warn.ts';
import { noteFor, noteIn, setNote, STARTING_MS } from './landing.ts';
import type { Sessions } from './sessions.ts';

export function followPosts(sessions: Sessions, signal: AbortSignal): void {
  const { state, settings } = sessions;
  if (!settings.draft) return;
  const { form } = state;
  const [view, navigation] = [windowOf(form), navigationOf(form)];
  /** When the form was last posted. */
  let postedAt = 0;
  const isStarting = (): boolean => Date.now() - postedAt < STARTING_MS;

  function onPost(to: URL): void {
    const { key, pageKey, draft } = sessions.current;
    const note = noteFor(form, to, {
      key: key(),
      pageKey: pageKey(),
      errorSelector: settings.errorSelector,
    });
    postedAt = note.at;
    setNote(view, note);
    // The next page knows the posted draft by its time.
    draft.store();
  }

  /** `form.submit()` fires no event, and only the Navigation API tells of it. */
  function onNavigate(event: Event): void {
    const isPost = (event as NavigateEvent).formData && isSubmissionOf(form, event);
    if (isPost && !isStarting()) startSave(state, 'library').leaveToBrowser();
  }

  /** A link that is followed at once would pass for the answer. */
  function onClick({ target }: Event): void {
    if (isStarting() && (target as Partial<Element>).closest?.('a[href]')) setNote(view);
  }

  /** The page has come back from the browser's cache, as it was when it was left. */
  function onShow(): void {
    const [note, { draft, saved }] = [noteIn(view), sessions.current];
    const isSaved = note?.at === postedAt && note.landed?.outcome === 'saved';
    if (isSaved && !draft.unsaved.afterSave()?.size) void saved();
    postedAt = 0;
  }

  watchForm(form, signal, {
    onSave: ({ phase, postedTo }) => phase === 'over' && postedTo && onPost(postedTo),
  });
  onAbort(
    signal,
    listen(form, ['click'], onClick),
    onPage(form, view, ['pageshow'], onShow),
    navigation && onPage(form, navigation, ['navigate'], onNavigate),
  );
}
