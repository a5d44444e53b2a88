/** A copy of some data with each file as its name and text. */
export async function describeFiles(data) {
  if (data instanceof Blob) return `${data.name}: ${await data.text()}`;
  if (!data || typeof data !== 'object') return data;
  const entries = await Promise.all(
    Object.entries(data).map(async ([key, value]) => [key, await describeFiles(value)]),
  );
  return Array.isArray(data) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}
