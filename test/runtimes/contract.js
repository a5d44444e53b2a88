// What the built package does in every runtime. Each check gets the URL of support/routes.js.
import {
  appendFileSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { FormwireError, toFormData, toObject } from 'formwire';
import { request, Restful } from 'formwire/http';
import { FormDataEncoder, isFile, isFormData } from 'formwire/multipart';
import { fileFromPath, fileFromPathSync, readForm } from 'formwire/node';
import { same } from '../support/checks.js';
import { describeFiles } from '../support/describe-files.js';

const OPENERS = [fileFromPath, fileFromPathSync];
const upload = () => toFormData({ a: 'é', doc: new File(['bytes'], 'é.txt') });
const uploaded = { a: 'é', doc: 'é.txt: bytes' };

const json = async (url, options) => (await request(url, options)).json();
const post = (url, body, options) => json(url, { method: 'POST', body, ...options });

async function failureOf(attempt) {
  try {
    await attempt();
  } catch (error) {
    return error;
  }
  throw new Error('It did not fail.');
}

const codeOf = async (attempt) => (await failureOf(attempt)).code;
const says = ({ message }, pattern) => same(pattern.test(message), true, message);

/** The form in a request that the server has echoed, by the runtime's own parser. */
async function formIn({ body, headers }) {
  const bytes = Uint8Array.from(body, (character) => character.charCodeAt(0));
  const response = new Response(bytes, { headers: { 'content-type': headers['content-type'] } });
  return describeFiles(toObject(await response.formData()));
}

async function inFolder(action) {
  const folder = mkdtempSync(join(tmpdir(), 'contract-'));
  try {
    await action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Calls `action` with each way to open a file that has `gap` zeros and then `text`. */
const withFile = (gap, text, action) =>
  inFolder(async (folder) => {
    const path = join(folder, 'a.txt');
    for (const open of OPENERS) {
      writeFileSync(path, '');
      if (gap) truncateSync(path, gap);
      appendFileSync(path, text);
      await action(await open(path, { type: 'image/png', lastModified: 5 }));
    }
  });

const everywhere = {
  async 'an error status resolves'(server) {
    const response = await request(`${server}/reply?status=404&body=no`);
    same([response.status, response.ok, await response.text()], [404, false, 'no']);
    same((await request(`${server}/reply?status=204`)).status, 204);
  },
  async 'url and redirected survive, also in a clone'(server) {
    const response = await request(`${server}/redirect`);
    for (const copy of [response.clone(), response]) {
      same([copy.url, copy.redirected, (await copy.json()).url], [`${server}/echo`, true, '/echo']);
    }
  },
  async 'takes a Request, a lower-case method, and a user'(server) {
    const given = new Request(`${server}/echo`, { method: 'PUT', body: 'x' });
    const { method, body, headers } = await json(given, {
      method: 'patch',
      user: 'u',
      password: 'p',
    });
    same([method, body, headers.authorization], ['PATCH', 'x', 'Basic dTpw']);
  },
  async 'timeout covers the headers and the body'(server) {
    for (const path of ['/hang', '/drip']) {
      same(await codeOf(() => json(server + path, { timeout: 200 })), 'timeout');
    }
  },
  async "an abort rejects with the signal's reason"(server) {
    const controller = new AbortController();
    const response = await request(`${server}/drip`, { signal: controller.signal });
    const reading = failureOf(() => response.text());
    controller.abort('mine');
    same(await reading, 'mine');
  },
  async 'size is inclusive, and counts decoded bytes'(server) {
    const read = async (size) => (await request(`${server}/zeros?size=100000`, { size })).text();
    same([(await read(100_000)).length, await codeOf(() => read(99_999))], [100_000, 'too-large']);
  },
  async 'a cut response is a network error, with no query in its message'(server) {
    const error = await failureOf(() => json(`${server}/cut?token=secret`));
    same([error instanceof FormwireError, error.code], [true, 'network']);
    same(error.message.includes('secret'), false, error.message);
  },
  async 'a broken URL is a TypeError with no secret in it'() {
    const error = await failureOf(() => request('http://u:secret@127.0.0.1:x/?token=secret'));
    same([error.name, error.message.includes('secret')], ['TypeError', false], error.message);
  },
  async 'follow: 0 follows no redirect'(server) {
    same(await codeOf(() => json(`${server}/redirect`, { follow: 0 })), 'too-many-redirects');
  },
  async 'sends FormData with only text'(server) {
    same(await formIn(await post(`${server}/echo`, toFormData({ a: 'é' }))), { a: 'é' });
  },
  async 'sends FormData with a file, and its length, also with keepalive'(server) {
    for (const keepalive of [false, true]) {
      const seen = await post(`${server}/echo`, upload(), { keepalive });
      same([await formIn(seen), +seen.headers['content-length']], [uploaded, seen.body.length]);
    }
  },
  async 'sends a File, with its type and length'(server) {
    const { body, headers } = await post(`${server}/echo`, new File(['x'], 'a', { type: 'a/b' }));
    same([body, headers['content-type'], headers['content-length']], ['x', 'a/b', '1']);
  },
  async 'an upload that is refused with a 401 resolves'(server) {
    const options = { method: 'POST', body: upload() };
    const response = await request(`${server}/reply?status=401&body=no`, options);
    same([response.status, await response.text()], [401, 'no']);
  },
  async 'Restful sends JSON, and reads Latin-1 and nothing'(server) {
    const api = new Restful({ root: `${server}/` });
    same(JSON.parse(await api.post('echo', { a: 1 })).body, '{"a":1}');
    same(await api.get('bytes', { type: 'text/plain; charset=iso-8859-1', hex: 'e980' }), 'é€');
    same(await api.get('bytes'), undefined);
  },

  async "the encoder gives a browser's bytes"() {
    const form = new FormData();
    form.append('a"\n', 'x\ny');
    form.append('f', new File(['z'], 'é.png', { type: 'image/png' }));
    const expected =
      '--b\r\nContent-Disposition: form-data; name="a%22%0D%0A"\r\n\r\nx\r\ny\r\n' +
      '--b\r\nContent-Disposition: form-data; name="f"; filename="é.png"\r\n' +
      'Content-Type: image/png\r\n\r\nz\r\n--b--\r\n';
    const encoder = new FormDataEncoder(form, 'b');
    same(await new Response(encoder.stream()).text(), expected);
    same(await new Blob([...encoder]).text(), expected);
    same(+encoder.contentLength, expected.length + 1);
  },
  'isFile and isFormData know the platform'() {
    const form = upload();
    same([isFormData(form), isFile(form.get('doc')), isFile(new Blob())], [true, true, false]);
  },

  async "readForm reads the runtime's own multipart, and what it read can be sent on"(server) {
    const body = await readForm(new Response(upload()));
    same(await describeFiles(body.json()), uploaded);
    same(await formIn(await post(`${server}/echo`, body.formData())), uploaded);
    await body.cleanup();
  },
  async 'readForm reads url-encoded text in another charset, and JSON'() {
    const read = async (type, text) =>
      (await readForm(new Response(text, { headers: { 'content-type': type } }))).json();
    const type = 'application/x-www-form-urlencoded; charset=';
    same(await read(`${type}windows-1252`, 'a[]=%80'), { a: ['€'] });
    same(await read(`${type}shift_jis`, 'a=%93%FA'), { a: '日' });
    same(await read('application/json', '{"a":["é"]}'), { a: ['é'] });
  },
  async 'readForm reads the charset of its option, and refuses text that is not in it'() {
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const read = async (text, charset) =>
      (await readForm(new Response(text, { headers }), { charset })).json();
    same(await read('a=%8C%63%B9%E6%A2%E6', 'euc-kr'), { a: '똠방€' });
    same(await read('a=%D6%D0%A2%E3', 'gbk'), { a: '中€' });
    same(await read('a=%93%FA%1A', 'shift_jis'), { a: '日\x1a' });
    says(await failureOf(() => read('a=Jos%E9')), /"a" cannot be read as UTF-8/);
  },
  'readForm leaves no file after a refusal or a cleanup': () =>
    inFolder(async (uploadDir) => {
      const read = (limits) => readForm(new Response(upload()), { uploadDir, limits });
      const { code, statusCode } = await failureOf(() => read({ fileSize: 4 }));
      same([code, statusCode, readdirSync(uploadDir)], ['too-large', 413, []]);
      const body = await read();
      same(readdirSync(uploadDir).length, 1);
      await body.cleanup();
      same(readdirSync(uploadDir), []);
    }),

  'a file from a path is a real File, in FormData and in a Blob': (server) =>
    withFile(0, 'hello', async (file) => {
      const { name, size, type, lastModified } = file;
      same([name, size, type, lastModified], ['a.txt', 5, 'image/png', 5]);
      same([file instanceof File, await new Blob(['<', file, '>']).text()], [true, '<hello>']);
      const body = new FormData();
      body.append('a', file);
      body.append('b', file, 'b.txt');
      for (const send of [fetch, request]) {
        const seen = await (await send(`${server}/echo`, { method: 'POST', body })).json();
        same(await formIn(seen), { a: 'a.txt: hello', b: 'b.txt: hello' });
      }
    }),
};

const server = {
  async 'follow is inclusive, and 20 by default'(server) {
    const twice = `${server}/redirect?to=/redirect`;
    same((await json(twice, { follow: 2 })).url, '/echo');
    same(await codeOf(() => json(twice, { follow: 1 })), 'too-many-redirects');
    same(await codeOf(() => json(`${server}/loop`)), 'too-many-redirects');
  },
  async "redirect: 'error' is a network error"(server) {
    same(await codeOf(() => json(`${server}/redirect`, { redirect: 'error' })), 'network');
  },
  async 'a redirected upload says why it failed, or follows when asked to'(server) {
    const url = `${server}/redirect?status=307`;
    says(await failureOf(() => post(url, upload())), /pass redirect: 'follow'/);
    same(await formIn(await post(url, upload(), { redirect: 'follow' })), uploaded);
  },
  async "mode: 'same-origin' holds across a redirect"(server) {
    const url = `${server}/redirect?to=${server.replace('127.0.0.1', 'localhost')}/echo`;
    says(await failureOf(() => json(url, { mode: 'same-origin' })), /same-origin/);
  },
  async 'a 307 sends the body as it was, with its true length'(server) {
    const body = new URLSearchParams('a=1');
    const sent = post(`${server}/redirect?status=307`, body, { headers: { 'content-length': 1 } });
    body.set('a', 'changed');
    same((await sent).body, 'a=1');
  },
  async 'a stream that is not of its stated length is an error'(server) {
    for (const length of [0, 1, 3]) {
      const options = { headers: { 'content-length': length } };
      says(
        await failureOf(() => post(`${server}/echo`, Readable.from(['a', 'b']), options)),
        /than its Content-Length/,
      );
    }
  },
  async 'a stream that fails is a network error'(server) {
    async function* breaking() {
      yield 'a';
      throw new Error('It broke');
    }
    const { code, cause } = await failureOf(() => post(`${server}/echo`, breaking()));
    same([code, cause.message], ['network', 'It broke']);
  },
  async 'sends a web stream and a Node stream'(server) {
    for (const body of [new Blob(['ab']).stream(), Readable.from(['a', '', 'b'])]) {
      same((await post(`${server}/echo`, body)).body, 'ab');
    }
  },
  async "another library's Blob is sent as its bytes, or refused"(server) {
    const real = new Blob(['bytes']);
    const foreign = { [Symbol.toStringTag]: 'Blob', size: 5, type: '' };
    for (const key of ['slice', 'stream', 'text', 'arrayBuffer'])
      foreign[key] = real[key].bind(real);
    same((await post(`${server}/echo`, foreign)).body, 'bytes');
    // Node before 24 takes it.
    const outcome = await failureOf(async () => {
      throw new Error(await toFormData({ doc: foreign }).get('doc').text());
    });
    says(outcome, /^bytes$|does not take the file in "doc"/);
  },
  async 'compress: false asks for plain bytes'(server) {
    same(
      (await json(`${server}/echo`, { compress: false })).headers['accept-encoding'],
      'identity',
    );
  },
};

const browser = {
  async 'what needs a server is a TypeError'(server) {
    for (const options of [{ follow: 2 }, { method: 'POST', body: new ReadableStream() }]) {
      says(await failureOf(() => request(server, options)), /browser/);
    }
  },
};

const node = {
  'a file stays on disk, so a change is an error': () =>
    withFile(0, 'a', async (file) => {
      appendFileSync(file.path, 'b');
      same((await failureOf(() => file.text())).name, 'NotReadableError');
    }),
  'a file of 4 GiB goes in a FormData, and is never text': (server) =>
    withFile(2 ** 32, 'the end', async (file) => {
      const body = new FormData();
      body.append('tail', file.slice(2 ** 32));
      for (const send of [fetch, request]) {
        const seen = await (await send(`${server}/echo`, { method: 'POST', body })).json();
        same(await formIn(seen), { tail: 'a.txt: the end' });
      }
      body.append('all', file);
      same(+new FormDataEncoder(body).contentLength > 2 ** 32, true);
      says(await failureOf(() => new Blob([file])), /too large for this runtime/);
      // Node 24 cannot rename it.
      const renamed = await failureOf(() => {
        body.append('copy', file, 'b.txt');
        throw new Error(`Kept ${body.get('copy').size} bytes.`);
      });
      says(renamed, /Kept 4294967303 bytes|too large for this runtime/);
    }),
  async 'a dispatcher is used'(server) {
    const dispatcher = {
      dispatch() {
        throw new Error('It came here.');
      },
    };
    says(await failureOf(() => request(server, { dispatcher })), /It came here/);
  },
};

const largeFiles = {
  'a file over 128 MiB can be the body, and is a clear error in a FormData': (server) =>
    withFile(2 ** 27, 'the end', async (file) => {
      same(file.size, 2 ** 27 + 7);
      same((await post(`${server}/echo`, file.slice(-7))).body, 'the end');
      says(await failureOf(() => new FormData().append('a', file)), /too large for this runtime/);
      says(await failureOf(() => new Blob([file])), /too large for this runtime/);
      same((await failureOf(() => new FormData().append('a', file, 'b'))).name, 'TypeError');
    }),
};

const notNode = {
  async 'a dispatcher is a TypeError'(server) {
    const error = await failureOf(() => request(server, { dispatcher: {} }));
    same(error.name, 'TypeError');
    says(error, /dispatcher option cannot work/);
  },
};

/** Checks, by what a runtime must be able to do for them. */
export const CONTRACT = {
  everywhere,
  server,
  browser,
  node,
  'not node': notNode,
  'large files': largeFiles,
};
