export const NativeFormData = FormData;

/** While `active` is set, the old FormData adds that button, as old Safari did. */
export const safari = { active: undefined };

/** Takes the submitter argument away from the global FormData. */
export function removeSubmitterSupport() {
  window.FormData = new Proxy(NativeFormData, {
    construct(Native, [form], Class) {
      const added = safari.active && !safari.active.disabled ? safari.active : undefined;
      return Reflect.construct(Native, [form, added], Class);
    },
  });
}
