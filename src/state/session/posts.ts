// A session's part in a submit that the browser posts. landing.ts has the next page's.
import { likenessOf } from '../../evidence/same-form.ts';
import {
  actionOf,
  listen,
  onAbort,
  onPage,
  startSave,
  watchForm,
  windowOf,
} from '../../form/surface.ts';
import { isSubmissionOf, navigationOf } from '../leaving/warn.ts';
import { isFramed, pageOf, setNote, STARTING_MS } from './post-note.ts';
import type { Sessions } from './sessions.ts';

export function followPosts(sessions: Sessions, signal: AbortSignal): void {
  const { state, settings } = sessions;
  if (!settings.draft) return;
  const { form } = state;
  const [view, navigation] = [windowOf(form), navigationOf(form)];
  /** When the form was last posted. */
  let postedAt = 0;
  const isStarting = (): boolean => Date.now() - postedAt < STARTING_MS;

  function onPost(submitter: Element | null | undefined): void {
    const { key, pageKey, draft } = sessions.current;
    const to = actionOf(form, submitter).href;
    postedAt = Date.now();
    setNote(view, {
      at: postedAt,
      from: pageOf(view.location.href),
      to: pageOf(to),
      isSideAction: to !== actionOf(form).href || /preview/i.test(submitter?.outerHTML ?? ''),
      isFramed: isFramed(view),
      key: key(),
      pageKey: pageKey(),
      likeness: likenessOf(form),
      errorSelector: settings.errorSelector,
    });
    // The page's own listeners may have changed what is sent.
    draft.noteSubmit(true);
    // The next page knows the posted draft by its time.
    draft.store();
  }

  /** `form.submit()` fires no event, and only the Navigation API tells of it. */
  function onNavigate(event: Event): void {
    const isPost = (event as NavigateEvent).formData && isSubmissionOf(form, event);
    if (!isPost || isStarting()) return;
    startSave(state, 'library').leaveToBrowser();
    sessions.current.setStatus('idle');
  }

  /** A link that is followed at once would pass for the answer. */
  function onClick({ target }: Event): void {
    if (isStarting() && (target as Partial<Element>).closest?.('a[href]')) setNote(view);
  }

  /** A page that comes back from the browser's cache still has the edits that it has posted. */
  function onShow(): void {
    const { draft, saved } = sessions.current;
    if (postedAt && draft.hasEnded()) void saved();
    postedAt = 0;
  }

  watchForm(form, signal, {
    onSave: ({ phase, post }) => phase === 'over' && post && onPost(post.submitter),
  });
  onAbort(
    signal,
    listen(form, ['click'], onClick),
    onPage(form, view, ['pageshow'], onShow),
    navigation && onPage(form, navigation, ['navigate'], onNavigate),
  );
}
