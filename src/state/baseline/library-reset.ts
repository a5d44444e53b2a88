import { invoke, type FormState } from '../../form/surface.ts';

/** How React marks a form or a button whose action is a function, in the page and from a server. */
const FUNCTION_ACTION = '[formaction^="javascript:"],[name^="$ACTION"]';

/** React resets a form after its action, be that a success or not. Such a reset is not the user's wish. */
export function isLibraryReset({ form, page }: FormState): boolean {
  return (
    !page.isUserActing &&
    (invoke(form, 'matches', '[action^="javascript:"]') ||
      !!invoke(form, 'querySelector', FUNCTION_ACTION))
  );
}
