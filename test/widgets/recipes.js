// Runs the manual's own recipes for `bridge`. Each becomes `setUp(control)` in a page.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { bundleSource, newPage } from './harness.js';

const manual = readFileSync(new URL('../../docs/widgets.md', import.meta.url), 'utf8');

/** The TypeScript samples under a heading, as source text for a page. */
export function samplesOf(heading) {
  const [section] = manual.split(`### ${heading}\n`)[1].split(/^#/m);
  return [...section.matchAll(/```ts\n(.*?)```/gs)].map(
    ([, code]) => transformSync(code.replace(/^export /gm, ''), { loader: 'ts' }).code,
  );
}

/** The parts of the sample under a heading. */
export function recipe(heading) {
  const [, sample] = /```html\n(.*?)```/s.exec(manual.split(`### ${heading}\n`)[1]);
  const [, markup, tags, script] = /^(.*?)(<script.*?|)<script type="module">(.*)<\/script>/s.exec(
    sample.replace(/ name="\w+"/, ' name="NAME"'),
  );
  const [imports, body] = script.split(/^ *const control = .*$/m);
  return { markup, tags, imports, body, call: /^ {2}bridge\(.*?^ {2}}\)+;$/ms.exec(body)[0] };
}

/** A recipe's markup, as a server would render it. */
export function fieldOf(heading, name, value = '') {
  const text = value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
  const markup = recipe(heading)
    .markup.replace('"NAME"', `"${name}" data-widget`)
    .replace('</textarea>', `${text}</textarea>`)
    .replace('type="hidden"', `type="hidden" value="${text}"`);
  return `<div class="field">${markup}</div>`;
}

/** Without `isBridged`, only the widget is made. `sets` has the values that widgets were given. */
function sourceOf(heading) {
  const { imports, body } = recipe(heading);
  return `
    ${imports.replace(/^.*'formwire\/widgets';$/m, '')}
    import { bridge as realBridge } from '../../src/widgets/index.ts';
    window.widgets = new Map();
    window.sets = [];
    window.isStarted = (control) => !!widgets.get(control)?.element.isConnected;
    window.setUp = (control, isBridged = true) => new Promise((started) => {
      function bridge(control, widget) {
        const note = (made) => {
          widgets.set(control, made);
          setTimeout(started);
          return { ...made, set: (value) => (sets.push(value), made.set(value)) };
        };
        const noted = widget.then ? widget.then(note) : note(widget);
        return isBridged ? realBridge(control, noted) : () => {};
      }
      ${body}
    });`;
}

/**
 * Opens a form around `fields`, and runs `main`, which is source text, at each load. `page.posts`
 * has the bodies of its submissions, and `page.answer` is what the server says to one.
 */
export async function openRecipe(heading, fields, main) {
  const files = await bundleSource(sourceOf(heading));
  const textOf = (type) => files.find(({ path }) => path.endsWith(type))?.text ?? '';
  const page = await newPage();
  Object.assign(page, { posts: [], answer: { status: 204 } });
  const html = `<!doctype html><meta charset=utf-8><link rel=stylesheet href=/app.css>
    <form method=post action=/save>${fields}<button id=save>Save</button></form><button id=away>Away</button>
    ${recipe(heading).tags}<script src=/app.js></script>
    <script>
      const form = document.forms[0];
      const control = form.querySelector('[data-widget]');
      const ready = (async () => { ${main} })();
    </script>`;

  await page.route('http://localhost/**', (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === '/') return route.fulfill({ contentType: 'text/html', body: html });
    if (pathname === '/app.js')
      return route.fulfill({ contentType: 'text/javascript', body: textOf('.js') });
    if (pathname === '/app.css')
      return route.fulfill({ contentType: 'text/css', body: textOf('.css') });
    if (pathname.startsWith('/node_modules/')) {
      return route.fulfill({ path: fileURLToPath(new URL(`.${pathname}`, import.meta.url)) });
    }
    if (pathname !== '/save') return route.fallback();
    page.posts.push(Object.fromEntries(new URLSearchParams(route.request().postData())));
    return route.fulfill(page.answer);
  });
  await page.goto('http://localhost/');
  await page.evaluate('ready');
  return page;
}
