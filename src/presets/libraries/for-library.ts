import type { LibraryListener } from '../../library/hooks.ts';
import { followRenderings } from '../../library/renderings.ts';
import { followSubmits } from '../../library/submits.ts';
import type { PageLibrary } from '../../connect/options.ts';
import { mistake } from '../../data/arguments.ts';
import { onAbort } from '../../form/surface.ts';
import type { Attach } from '../../state/session/library.ts';

/** Options of `connect` for a page whose library sends forms and renders the answers. */
export interface LibraryPreset {
  readonly send: false;
  readonly library: PageLibrary;
}

/**
 * Makes a preset such as `forTurbo` for another library. `listen` is called for each connected form:
 * it calls the hooks at the library's events, and returns the function that ends that.
 *
 * @throws `TypeError` for anything but a function.
 * @example
 * const forRouter = forLibrary((form, hooks) => router.on('rendered', hooks.didRender));
 */
export function forLibrary(listen: LibraryListener): LibraryPreset {
  if (typeof listen !== 'function') throw mistake('a function of the form and its hooks', listen);
  const library: Attach = (port) => {
    const { form } = port.session().baseline.state;
    const submits = followSubmits(form, port);
    const { inherit, asksItself, ...renderings } = followRenderings(form, port, submits);
    const { confirming, sending } = submits;
    onAbort(port.signal, listen(form, { confirming, sending, ...renderings }));
    return { inherit, asksItself };
  };
  return { send: false, library };
}
