import { mistake } from '../data/arguments.ts';
import { isBlob } from '../data/values.ts';
import { isFormData } from '../multipart/guards.ts';
import type { RequestOptions } from './options.ts';
import { hasEntries, isBuffer, isStream, type Payload, type Sending } from './payload.ts';
import { onServer } from './server.ts';

/** fetch would send any other object as text such as "[object Object]". */
const isSendable = (body: object): boolean =>
  isBlob(body) || isBuffer(body) || isStream(body) || hasEntries(body);

/** Prepares a body, and sets the headers that describe it. */
export function payloadOf(options: RequestOptions, headers: Headers, sending: Sending): Payload {
  const { body } = options;
  const isObject = !!body && typeof body === 'object';
  if (isObject && !isSendable(body)) {
    throw mistake(
      'a body that fetch takes (for an object, use JSON.stringify or toFormData)',
      body,
    );
  }
  // Any type but the encoder's own would lack the boundary.
  if (isFormData(body)) headers.delete('content-type');
  const server = onServer();
  if (server) return server.payloadOf(options, headers, sending);
  if (isObject && isStream(body)) {
    throw new TypeError('A browser cannot send a stream. Pass FormData or a Blob.');
  }
  return { open: () => body as RequestInit['body'] };
}
