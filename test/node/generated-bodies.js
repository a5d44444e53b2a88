// Multipart bodies as any client might write them, each with the entries that it stands for.
// Bytes are strings with one character a byte.

/** Seeded choices. */
export function createRandom(seed) {
  let state = seed;
  function below(limit) {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit;
  }
  const pick = (...choices) => choices[below(choices.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  return { below, pick, some };
}

const utf8 = (text) => Buffer.from(text).toString('latin1');
const escaped = (bytes, sign) =>
  Buffer.from(bytes, 'latin1').toString('hex').toUpperCase().replace(/../g, `${sign}$&`);

const ENCODERS = {
  binary: (bytes) => bytes,
  base64: (bytes) => btoa(bytes).replace(/.{6}/g, '$&\r\n'),
  'quoted-printable': (bytes) =>
    bytes.replace(/[^a-z]/g, (byte) => escaped(byte, '=') + (byte === '-' ? '=\r\n' : '')),
};

function parameter({ pick }, key, text) {
  const bytes = utf8(text);
  return pick(
    `${key}="${bytes.replaceAll('"', '%22')}"`,
    `${key}="${bytes.replaceAll('"', '%22')}"`,
    `${key}*=UTF-8''${escaped(bytes, '%')}`,
    `${key}*0*=utf-8''${escaped(bytes.slice(0, 2), '%')}; ${key}*1*=${escaped(bytes.slice(2), '%')}`,
    `${key}="=?utf-8?B?${btoa(bytes)}?="`,
  );
}

const nameOf = ({ pick, some }) =>
  `n${some(4, () => pick('a', 'é', '日', ';', '"', ' ', '[]')).join('')}`;

/** Content that comes as close to a delimiter as it may. */
function contentOf({ pick, some }, boundaries, ...more) {
  const nearMisses = boundaries.flatMap((it) => [`\r\n--${it.slice(0, -1)}!`, `x--${it}`]);
  const pieces = ['text', 'é', '\r\n', '\r\n\r\n', '\r', '\n', '\r\n--!', '=', ...nearMisses];
  return some(6, () => pick(...pieces.map(utf8), ...more)).join('');
}

/** One field or file. `disposition` is the start of its first header. */
function leafOf(random, name, disposition, boundaries) {
  const { pick } = random;
  const filename = pick(undefined, undefined, nameOf(random));
  const bytes = filename
    ? contentOf(random, boundaries, '\0\xff', 'x'.repeat(1100))
    : contentOf(random, boundaries);
  const encoding = pick(undefined, undefined, ...Object.keys(ENCODERS));
  const type = filename
    ? pick(undefined, 'image/png')
    : pick(undefined, 'text/plain; charset=utf-8');
  const headers = [
    disposition +
      (filename ? `;${pick(' ', '', '\r\n\t')}${parameter(random, 'filename', filename)}` : ''),
    type && `Content-Type: ${type}`,
    encoding && `Content-Transfer-Encoding: ${encoding}`,
  ];
  const value = filename
    ? { filename, type: type ?? 'text/plain', bytes }
    : Buffer.from(bytes, 'latin1').toString();
  return { headers, content: ENCODERS[encoding ?? 'binary'](bytes), entries: [[name, value]] };
}

function framed({ pick }, boundary, parts) {
  const written = parts.map(({ headers, content }) => {
    const head = `--${boundary}${pick('', '', ' \t')}\r\n${headers.filter(Boolean).join('\r\n')}\r\n`;
    return `${head}\r\n${content ? `${content}\r\n` : pick('', '\r\n')}`;
  });
  return `${pick('', '', '\r\n', 'preamble\r\n', '\xef\xbb\xbf')}${written.join('')}--${boundary}--${pick('', '\r\n', '\r\nepilogue')}`;
}

function partOf(random, boundary) {
  const name = nameOf(random);
  const header = random.pick('Content-Disposition: ', 'content-disposition:');
  const disposition = `${header}form-data; ${parameter(random, 'name', name)}`;
  if (random.below(8)) return leafOf(random, name, disposition, [boundary]);
  const inner = random.some(3, () => leafOf(random, name, `${header}file`, [boundary, 'inner']));
  return {
    headers: [disposition, 'Content-Type: multipart/mixed; boundary=inner'],
    content: framed(random, 'inner', inner),
    entries: inner.flatMap(({ entries }) => entries),
  };
}

export function generateBody(random) {
  const boundary = random.pick('b', '----WebKitFormBoundaryAb3', '-a-', "a b'()+", 'z'.repeat(70));
  const parts = random.some(4, () => partOf(random, boundary));
  return {
    boundary,
    text: framed(random, boundary, parts),
    entries: parts.flatMap(({ entries }) => entries),
  };
}

/** The text after up to three changes, most of them next to its syntax. */
export function mutate({ below, pick }, { text, boundary }) {
  // prettier-ignore
  const tokens = [
    '\r', '\n', '\r\n', '\r\n\r\n', '--', `--${boundary}`, `\n--${boundary}`, `\r\n--${boundary}`,
    `\r\n--${boundary}--`, '"', '\\', ';', ':', '=', '*', "'", '%', ' ', '\0', '\xff', '; filename=""',
    '; charset=utf-16', '; charset=euc-kr', '_charset_',
  ];
  for (let left = 1 + below(3); left > 0; left--) {
    const syntax = [...text.matchAll(/[\r\n;=":]|--/g)].map(({ index }) => index);
    const anywhere = below(text.length + 1);
    const at = pick(anywhere, (syntax[below(syntax.length || 1)] ?? 0) + below(2));
    const [before, after] = [text.slice(0, at), text.slice(at)];
    text = pick(
      before + pick(...tokens) + after,
      before + pick(...tokens) + after.slice(1),
      before + String.fromCharCode(below(256)) + after.slice(1),
      before + after.slice(pick(1, 1, 2, below(60))),
      before + text.slice(anywhere, anywhere + below(200)) + after,
      pick(before, before + after.slice(1)),
    );
  }
  return text;
}

/** Chunks of mixed sizes, some of them empty. */
export function split({ below, pick }, text) {
  const largest = pick(3, 20, 200, 2000);
  const chunks = [];
  for (let at = 0; at < text.length;) chunks.push(text.slice(at, (at += below(largest))));
  return chunks;
}
