import { readFileSync } from 'node:fs';

/** The first sample under a heading of the manual. */
export function sampleOf(heading, page = 'libraries') {
  const manual = readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8');
  return /```\w+\n(.*?)```/s.exec(manual.split(`# ${heading}\n`)[1])[1];
}
