/** What a browser bundle has in place of server.ts. */
export function onServer(): undefined {
  return undefined;
}
