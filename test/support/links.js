import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The relative links of a Markdown page. */
export const linksIn = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/]\((?!http)([^\s#)]*)(?:#([^)]*))?\)/g)].map(
    ([, path, anchor]) => ({ page, file: path ? join(dirname(page), path) : page, anchor }),
  );

/** The anchors that a page's headings get. */
export const anchorsIn = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
