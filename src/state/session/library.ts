// The port of a page's library. Only the presets import the code behind it, in library/, so a
// page with no such library does not load that.
import type { Inherit, Session } from './session.ts';
import type { SessionSettings } from './settings.ts';

/** What a connection offers a library. */
export interface Port {
  /** It aborts when the connection ends. */
  signal: AbortSignal;
  session: () => Session;
  /** Begins the session anew, on the form as it has been morphed. */
  reopen: () => Promise<unknown>;
  /** Asks the user, if there is anything to lose. `false` says that they want to stay. */
  mayLeave: () => boolean;
  /** Puts back what the connection had put into the markup. The values may be the server's by now. */
  onMorph?: (values: 'changed' | 'same') => void;
  settings: SessionSettings;
}

/** What a connection asks a library. */
export interface Library {
  /** What a session takes over from the form's last rendering. */
  inherit: Inherit;
  /** Whether the library is in the page, and so calls `mayLeave` before its own steps. */
  asksItself: () => boolean;
}

export type Attach = (port: Port) => Library;
