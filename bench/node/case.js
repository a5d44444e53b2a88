// One measurement in a process of its own, so that its peak memory is its own.
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { FormDataEncoder as PeerEncoder } from 'form-data-encoder';
import { parse } from 'then-busboy';
import { FormDataEncoder } from '../../dist/multipart/index.js';
import { fileFromPath, readForm } from '../../dist/node/index.js';

const [task, library, workload, path] = process.argv.slice(2);
const FIELDS = 5000;
const limits = { fileSize: Infinity, bodySize: Infinity };

const form = new FormData();
if (path) form.append('file', await fileFromPath(path));
else for (let at = 0; at < FIELDS; at++) form.append(`rows[${at}][name]`, `value ${at}`);
const encoder = new FormDataEncoder(form);
const headers = { 'content-type': encoder.contentType };

/** The body as a socket would give it, made with as little work as can be. */
function* chunks() {
  const [head, file, tail] = [...encoder];
  for (let at = 0; at < head.length; at += 65_536)
    yield Buffer.from(head.subarray(at, at + 65_536));
  if (!file) return;
  const block = readFileSync(`${path}.block`);
  for (let sent = 0; sent < file.size; sent += block.length)
    yield Buffer.from(block.subarray(0, file.size - sent));
  yield Buffer.from(tail);
}

const source = () => Readable.from(chunks(), { objectMode: false });

async function drain(source) {
  let size = 0;
  for await (const chunk of source) size += chunk.length;
  return size > (path ? form.get('file').size : FIELDS * 50);
}

const isWhole = ({ file, rows }) =>
  path ? file.size === form.get('file').size : rows.length === FIELDS;

const RUNS = {
  read: {
    formwire: async () => isWhole((await readForm(source(), { headers, limits })).json()),
    'formwire, flat entries': async () =>
      isWhole({ rows: [...(await readForm(source(), { headers, limits })).values()] }),
    'then-busboy': async () => isWhole((await parse(source(), { headers })).json()),
    async 'Request.formData()'() {
      const init = { method: 'POST', headers, body: Readable.toWeb(source()), duplex: 'half' };
      const formData = await new Request('http://localhost/', init).formData();
      return isWhole({ file: formData.get('file'), rows: [...formData] });
    },
  },
  encode: {
    formwire: () => drain(new FormDataEncoder(form)),
    'form-data-encoder': () => drain(new PeerEncoder(form)),
  },
};

const run = RUNS[task][library];
// A short run is mostly compilation, until the engine has warmed up.
if (!path) for (let turn = 0; turn < 3; turn++) await run();
const before = process.memoryUsage.rss();
const start = performance.now();
if (!(await run())) throw new Error(`${library} gave no full result for ${workload}`);
const time = performance.now() - start;
console.log(
  JSON.stringify({
    time,
    memory: Math.max(process.resourceUsage().maxRSS * 1024 - before, 0) / 1e6,
  }),
);
