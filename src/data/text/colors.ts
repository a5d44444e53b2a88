/** The value for a color input, from hex digits as people write them. Other text stays as it is. */
export function toColorText(text: string): string {
  const [, digits] = /^#?((?:[\da-f]{3}){1,2})$/.exec(text.toLowerCase()) ?? [];
  return digits ? `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}` : text;
}
