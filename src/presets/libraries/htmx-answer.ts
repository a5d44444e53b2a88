import type { LibraryAnswer } from '../../library/hooks.ts';
import { builtIn } from '../../form/surface.ts';

/** What htmx's own headers add to an answer. `target` is where the request would have it go. */
export function steeringOf(
  form: HTMLFormElement,
  header: (name: string) => string | null,
  target: Element,
): Partial<LibraryAnswer> {
  const page = builtIn(form, 'ownerDocument');
  const to = header('HX-Redirect') ?? header('HX-Location');
  // `HX-Location` may have options beside its path.
  const path = to && (/\bpath"?\s*:\s*["']?([^"'\s,}]+)/.exec(to)?.[1]!.replace(/\\/g, '') ?? to);
  const reload = header('HX-Refresh') === 'true' ? builtIn(page, 'URL') : undefined;
  const retarget = header('HX-Retarget');
  const id = retarget && /^#[\w-]+$/.test(retarget) && retarget.slice(1);
  return {
    location: path || reload,
    target: retarget ? (id && page.getElementById(id)) || undefined : target,
  };
}
