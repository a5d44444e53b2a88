// Importing this connects each `<form data-formwire>`, now and later. On a server it does nothing.
import { joinSite } from '../state/session/every-page.ts';
import { forms } from './forms.ts';

export { configure, connectionOf } from './forms.ts';

joinSite(forms.watch);
