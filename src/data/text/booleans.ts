/** The booleans that words stand for, in any case; `undefined` for any other word. */
export function parseBoolean(text: string): boolean | undefined {
  const match = /^(?:(true|1|yes|on)|false|0|no|off|)$/i.exec(text.trim());
  return match ? !!match[1] : undefined;
}
