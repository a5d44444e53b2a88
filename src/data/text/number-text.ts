import { isDecimal } from './numbers.ts';
import { Refusal } from './refusal.ts';

/** The value for a number or range input, from a number as people write it. */
export function toNumberText(text: string): string {
  // Most numbers are plain digits.
  if (/^\d{1,15}$/.test(text)) return text;
  // Where spaces or apostrophes mark the thousands, a comma can only be the decimal mark.
  if (/^[+-]?\d{1,3}([\s'’]\d{3})+([.,]\d+)?$/.test(text)) {
    text = text.replace(/[\s'’]/g, '').replace(',', '.');
  } else if (text.includes(',')) {
    // Only one comma before three digits could be either a thousands mark or a decimal one.
    if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) throw new Refusal('the comma is ambiguous');
    if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text)) text = text.replace(/,/g, '');
    else if (/^[+-]?(\d+|\d{1,3}(\.\d{3})+),\d+$/.test(text)) {
      text = text.replace(/\./g, '').replace(',', '.');
    }
  }
  if (!isDecimal(text)) throw new Refusal('not a number');
  return text.replace(/^\+|\.(?!\d)/g, '');
}
