// Importing this also has a page with no form do its part for drafts. On a server it does nothing.
import { joinSite } from '../state/session/every-page.ts';

export { guard, type Guard } from './guard.ts';
export type { GuardOptions } from './options.ts';
export type { ConnectionState } from '../state/session/view.ts';

joinSite();
