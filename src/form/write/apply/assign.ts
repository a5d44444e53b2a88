import type { Assign } from '../../controls/write/writer.ts';

/**
 * Sets a property as a user's edit would leave it. Scripts put setters on the element itself, for
 * opposite ends: a mask formats what it is given, and so must be called, while React notes what
 * passes, and then ignores the events for it.
 */
export function assignAsUser(control: HTMLElement, key: string, value: unknown): void {
  const platform = Object.getPrototypeOf(control) as object;
  if (key === 'value' && Object.getOwnPropertyDescriptor(control, key)?.set) {
    const before: unknown = Reflect.get(platform, key, control);
    Reflect.set(control, key, value);
    value = Reflect.get(platform, key, control);
    // Called on a copy, a setter that only takes note is left with the old value. A mask does nothing.
    Reflect.set(control, key, before, control.cloneNode());
  }
  Reflect.set(platform, key, value, control);
}

/** Sets a property as any script would. */
export const assignPlainly: Assign = (control, key, value) => {
  // Engines call a DOM setter much faster by its name than by a computed key.
  if (key === 'value') control.value = value;
  else control[key] = value as boolean;
};
