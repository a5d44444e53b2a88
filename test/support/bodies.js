import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { readForm } from '../../src/node/index.ts';

export const MULTIPART = 'multipart/form-data; boundary=b';
export const URLENCODED = 'application/x-www-form-urlencoded';

export const part = (parameters, body = '', headers = '') =>
  `--b\r\nContent-Disposition: form-data; ${parameters}\r\n${headers}\r\n${body}\r\n`;
export const multipart = (...parts) => `${parts.join('')}--b--\r\n`;

/** A `multipart/mixed` part, of inner parts that are each `[headers, body]`. */
export const group = (parameters, ...inner) =>
  part(
    parameters,
    `${inner.map(([headers, body]) => `--g\r\n${headers}\r\n${body}\r\n`).join('')}--g--`,
    'Content-Type: multipart/mixed; boundary=g\r\n',
  );

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'formwire-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Reads a body, given whole or in chunks. Its files are removed when the test ends. */
export async function read(type, chunks, options) {
  async function* source() {
    for (const chunk of Array.isArray(chunks) ? chunks : [chunks]) yield Buffer.from(chunk);
  }
  const body = await readForm(source(), { headers: { 'Content-Type': type }, ...options });
  onTestFinished(body.cleanup);
  return body;
}
