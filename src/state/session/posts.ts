// A session's part in a submit that the browser posts. landing.ts has the next page's.
import { listen, onAbort, onPage, watchForm, windowOf } from '../../form/surface.ts';
import { noteFor, noteIn, setNote, STARTING_MS, type Note } from './landing.ts';
import type { Sessions } from './sessions.ts';

export function followPosts(sessions: Sessions, signal: AbortSignal): void {
  const { form, edits } = sessions.state;
  const { draft, errorSelector } = sessions.settings;
  const view = windowOf(form);
  /** The last post, and its time in the edit log. */
  let posted: [Note, number] | undefined;

  /** A link that is followed at once would pass for the answer. */
  function onClick(): void {
    if (posted && Date.now() - posted[0].at < STARTING_MS) setNote(view, (posted = undefined));
  }

  /** The page has come back from the browser's cache, as it was when it was posted. */
  function onShow(): void {
    const [note, { current }] = [noteIn(view), sessions];
    const isSaved = note?.at === posted?.[0].at && note?.landed?.outcome === 'saved';
    if (isSaved && edits.lastOf(form, 'user') <= posted![1]) void current.saved();
    posted = undefined;
  }

  if (!draft) return;
  watchForm(form, signal, {
    onSave({ phase, postedTo }) {
      if (phase !== 'over' || !postedTo) return;
      const { key, pageKey, draft } = sessions.current;
      posted = [
        noteFor(form, postedTo, { key: key(), pageKey: pageKey(), errorSelector }),
        edits.now(),
      ];
      setNote(view, posted[0]);
      // The next page knows the posted draft by its time.
      draft.store();
    },
  });
  onAbort(signal, listen(form, ['click'], onClick), onPage(form, view, ['pageshow'], onShow));
}
