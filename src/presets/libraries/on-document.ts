import { builtIn, onPage } from '../../form/surface.ts';

/** Hears events anywhere in a form's document, while the form is in it, and does not keep the form in memory. */
export function onDocument<Events>(
  form: HTMLFormElement,
  listeners: { [Type in keyof Events]: (event: Events[Type]) => unknown },
): () => void {
  const byType = listeners as Record<string, (event: Event) => unknown>;
  const hear = (event: Event): unknown =>
    builtIn(form, 'isConnected') && byType[event.type]!(event);
  return onPage(form, builtIn(form, 'ownerDocument'), Object.keys(byType), hear, true);
}
