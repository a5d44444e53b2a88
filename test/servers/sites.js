// Starts each framework, behind one interface: `pages()` gives its blank form, its filled form and
// its record, and `save(request)` what it makes of a submission.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const cwd = fileURLToPath(new URL('.', import.meta.url));

function overLines(command, ...args) {
  const child = spawn(command, args, { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  async function ask(question) {
    child.stdin.write(`${JSON.stringify(question)}\n`);
    const { value } = await lines.next();
    if (!value) throw new Error(`${args.at(-1)} has ended.`);
    return JSON.parse(value);
  }
  return {
    pages: () => ask({}),
    save: ({ body, ...rest }) => ask({ ...rest, body: body.toString('base64') }),
    stop: () => child.kill(),
  };
}

async function inPhp(script) {
  const settings = ['-d', 'display_errors=1', '-d', 'error_reporting=E_ALL&~E_DEPRECATED'];
  const child = spawn('php', [...settings, '-S', '127.0.0.1:0', script], { cwd });
  const [banner] = await once(child.stderr, 'data');
  const [url] = /http:\/\/127.0.0.1:\d+/.exec(banner);
  child.stderr.resume();
  async function ask(init) {
    const text = await (await fetch(url, init)).text();
    if (!text.startsWith('{')) throw new Error(text);
    return JSON.parse(text);
  }
  return {
    pages: () => ask(),
    save: ({ method, type, body }) => ask({ method, body, headers: { 'content-type': type } }),
    stop: () => child.kill(),
  };
}

export const SITES = {
  Rails: () => overLines('ruby', '-Eutf-8', 'rails.rb'),
  Django: () => overLines('/usr/bin/python3', '-B', 'django_site.py'),
  'Django model formset': () => overLines('/usr/bin/python3', '-B', 'django_rows.py'),
  WTForms: () => overLines('/usr/bin/python3', '-B', 'flask_site.py'),
  FastAPI: () => overLines('/usr/bin/python3', '-B', 'fastapi_site.py'),
  Laravel: () => inPhp('laravel.php'),
  Symfony: () => inPhp('symfony.php'),
};
