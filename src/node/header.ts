import { malformed } from './errors.ts';

/** A header such as `form-data; name="a"`. Its value and parameter names are in lower case. */
export interface Header {
  value: string;
  parameters: Map<string, string>;
}

// Browsers send a backslash as it is, even last, so a quote ends where a parameter can end.
const PARAMETER = /[;\s]+(?:([^\s;=]+)\s*(?:=\s*(?:"(.*?)"\s*(?=;|$)|([^;"]*)))?)?/sy;

export function parseHeader(text = ''): Header {
  const [value] = text.split(';', 1) as [string];
  const parameters = new Map<string, string>();
  for (PARAMETER.lastIndex = value.length; PARAMETER.lastIndex < text.length;) {
    const match = PARAMETER.exec(text);
    if (!match) throw malformed('a header has broken quotes');
    const [, name, quoted, bare = ''] = match;
    // Some other clients escape a quote with a backslash.
    if (name) parameters.set(name.toLowerCase(), quoted?.replace(/\\"/g, '"') ?? bare.trim());
  }
  return { value: value.trim().toLowerCase(), parameters };
}
