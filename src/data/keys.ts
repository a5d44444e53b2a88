/** The names of the getters that an instance has from its classes. */
function gettersOf(data: object): string[] {
  const parent = Object.getPrototypeOf(data) as object | null;
  // The last prototype is Object's, of whatever window.
  if (!parent || !Object.getPrototypeOf(parent)) return [];
  const members = Object.entries(Object.getOwnPropertyDescriptors(parent));
  return [
    ...members.flatMap(([key, member]) => ('get' in member ? key : [])),
    ...gettersOf(parent),
  ];
}

/** An object's own keys, and those of its getters that are wanted. Other getters are not run. */
export function keysOf(data: object, isWanted: (key: string) => unknown): string[] {
  const getters = Array.isArray(data) ? [] : gettersOf(data).filter(isWanted);
  return getters.length ? [...new Set([...Object.keys(data), ...getters])] : Object.keys(data);
}
