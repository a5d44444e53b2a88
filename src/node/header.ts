import { malformed } from './errors.ts';

/** A header such as `form-data; name="a"`. Its value and parameter names are in lower case. */
export interface Header {
  value: string;
  parameters: Map<string, string>;
}

/** One way to write a value in quotes. */
interface Quoting {
  parameter: RegExp;
  unquote: (text: string) => string;
}

// A header is bytes, and `\s` would match the 0xA0 in a UTF-8 "à". So spaces are spelled out.
const parameterWith = (quoted: string): RegExp =>
  new RegExp(
    `[; \\t]+(?:([^ \\t;="]+)[ \\t]*(?:=[ \\t]*(?:"(${quoted})"[ \\t]*(?=;|$)|([^;"]*)))?)?`,
    'sy',
  );

/** Clients disagree on backslashes and quotes. The first way that fits the whole header is used. */
const QUOTINGS: Quoting[] = [
  // Browsers send a backslash as it is, even last, and never a quote.
  { parameter: parameterWith('[^"]*'), unquote: (text) => text },
  // HTTP's own rule: a backslash escapes a quote or a backslash.
  {
    parameter: parameterWith('(?:[^"\\\\]|\\\\.)*'),
    unquote: (text) => text.replace(/\\(["\\])/g, '$1'),
  },
  // Careless clients escape little or nothing, so a quote ends where a parameter can end.
  { parameter: parameterWith('.*?'), unquote: (text) => text.replace(/\\"/g, '"') },
];

/** A CR at the very end passes, as its LF may be yet to come. */
export function checkLineBreaks(headers: string): void {
  if (/(?<!\r)\n|\r[^\n]/.test(headers)) {
    throw malformed('a boundary or header line ends in LF or CR alone, where it needs CRLF');
  }
}

/** `trim`, for bytes. */
export function trimSpaces(text: string): string {
  const isSpace = (at: number): boolean => text[at] === ' ' || text[at] === '\t';
  let start = 0;
  let end = text.length;
  while (isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return text.slice(start, end);
}

function parametersIn(
  text: string,
  start: number,
  { parameter, unquote }: Quoting,
): Header['parameters'] | undefined {
  const parameters = new Map<string, string>();
  for (parameter.lastIndex = start; parameter.lastIndex < text.length;) {
    const match = parameter.exec(text);
    if (!match) return;
    const [, name, quoted, bare = ''] = match;
    if (name) parameters.set(name.toLowerCase(), quoted ? unquote(quoted) : trimSpaces(bare));
  }
  return parameters;
}

export function parseHeader(text = ''): Header {
  const semicolon = text.indexOf(';');
  const end = semicolon < 0 ? text.length : semicolon;
  for (const quoting of QUOTINGS) {
    const parameters = parametersIn(text, end, quoting);
    if (parameters) return { value: text.slice(0, end).trim().toLowerCase(), parameters };
  }
  throw malformed('a header has broken quotes');
}
