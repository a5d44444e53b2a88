// The part of writing in which we follow the packages. shown-data.test.js has the rest.

export const withoutLists = (data) =>
  JSON.parse(JSON.stringify(data), (key, value) => (Array.isArray(value) ? undefined : value));

/** What a form shows, but for boxes that share a name and differ in value: text names one of those. */
export function shownAlike(form) {
  const all = [...form.querySelectorAll('input,select,textarea,button,[contenteditable]')];
  const boxes = all.filter(({ type }) => type === 'checkbox');
  const nameOf = (box) => box.name || box.dataset.name || '';
  const isOneOfSeveral = (box) =>
    boxes.some((other) => nameOf(other) === nameOf(box) && other.value !== box.value);
  return all
    .filter((element) => !(boxes.includes(element) && isOneOfSeveral(element)))
    .map((element) => [
      element.value,
      element.checked,
      element.indeterminate,
      element.options ? [...element.selectedOptions].map(({ index }) => index) : element.innerHTML,
    ]);
}
