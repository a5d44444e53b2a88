import { mistake } from '../data/arguments.ts';
import { isBlob } from '../data/values.ts';
import { isFormData } from '../multipart/guards.ts';
import type { RequestOptions } from './options.ts';
import { hasEntries, isBuffer, isStream, type Payload } from './payload.ts';
import { onServer } from './server.ts';

/** fetch would send any other object as text such as "[object Object]". */
const isSendable = (body: object): boolean =>
  isBlob(body) || isBuffer(body) || isStream(body) || hasEntries(body);

/** Prepares a body, and sets the headers that describe it. `signal` lets go of what is unsent. */
export function payloadOf(options: RequestOptions, headers: Headers, signal: AbortSignal): Payload {
  const { body } = options;
  const asGiven = { open: () => body as RequestInit['body'] };
  if (!body || typeof body !== 'object') return asGiven;
  // Any type but the encoder's own would lack the boundary.
  if (isFormData(body)) headers.delete('content-type');
  else if (!isSendable(body)) {
    throw mistake(
      'a body that fetch takes (for an object, use JSON.stringify or toFormData)',
      body,
    );
  }
  const server = onServer();
  if (server) return server.payloadOf(body, options, headers, signal);
  if (isStream(body)) {
    throw new TypeError('A browser cannot send a stream. Pass FormData or a Blob.');
  }
  return asGiven;
}
