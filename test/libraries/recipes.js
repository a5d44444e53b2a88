import { readFileSync } from 'node:fs';

const manual = readFileSync(new URL('../../docs/libraries.md', import.meta.url), 'utf8');

/** The manual's first sample under a heading. */
export const sampleOf = (heading) => /```\w+\n(.*?)```/s.exec(manual.split(`# ${heading}\n`)[1])[1];
