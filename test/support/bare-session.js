// A session with a draft and a warning, and nothing else: the page sends the form and owns its rows.
import { wired } from '../../src/form/surface.ts';
import { wireControls } from '../../src/state/session/controls.ts';
import { followNavigation } from '../../src/state/session/leaving.ts';
import { sessionsOf } from '../../src/state/session/sessions.ts';
import { sessionSettings } from '../../src/state/session/settings.ts';
import { viewOf } from '../../src/state/session/view.ts';

export const bareSession = (form) =>
  wired(undefined, (signal, stop) => {
    const sessions = sessionsOf(
      form,
      sessionSettings({ draft: true }, 'page', console.error),
      signal,
    );
    const view = viewOf(sessions, signal, () => []);
    wireControls(sessions, signal);
    followNavigation(sessions, { warn: true }, signal);
    return { view, stop };
  });
