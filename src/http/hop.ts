import type { Payload } from './payload.ts';

/** One request in a chain of redirects. Its settings win over the caller's options. */
export interface Hop extends Pick<RequestInit, 'integrity' | 'referrer' | 'referrerPolicy'> {
  url: string;
  method: string;
  headers: Headers;
  payload?: Payload;
}

/** Calls `fetch` once. */
export type Send = (hop: Hop, redirect: NonNullable<RequestInit['redirect']>) => Promise<Response>;

/** Where a response redirects to, if it does. */
export function locationOf({ status, headers }: Response): string | null {
  return /^30[12378]$/.test(`${status}`) ? headers.get('location') : null;
}
