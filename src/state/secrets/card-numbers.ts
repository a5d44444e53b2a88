// Recognising a payment card's number by its value.

/** The first digits that card networks issue. */
const ISSUER = /^(4|5[0-8]|2(2[0-9]|[3-6]|7[0-2])|3[04-9]|6)/;
/** A run of digits, plain or in a card's groups, that is not the tail of a longer code. */
const CANDIDATE =
  /(?:^|[^\w+ -]|(?:^|\D)[ -]+)(\d{13,19}|\d{4}[ -]\d{6}[ -]\d{4,5}|\d{4}(?:[ -]\d{4}){3})(?!\d)/g;
const FIRST_GROUPS = /^\d{4}[ -](\d{4}[ -]\d[\d -]*|\d{5}[\d -]*)$/;

function hasCheckDigit(digits: string): boolean {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, at) => total + (at % 2 ? (+digit * 2) % 9 || +digit : +digit), 0);
  return sum % 10 === 0;
}

/** The length that most cards with these first digits have. */
const usualLength = (digits: string): number =>
  /^3[47]/.test(digits) ? 15 : /^3[0689]/.test(digits) ? 14 : 16;

function isCardNumber(text: string): boolean {
  const digits = text.replace(/\D/g, '');
  const { length } = digits;
  const hasLength = length === usualLength(digits) || (length > 15 && length < 20);
  return hasLength && ISSUER.test(digits) && hasCheckDigit(digits);
}

/** Whether a text is a card number, or has one in it. */
export function hasCardNumber(text: string): boolean {
  return (
    (/^[\d\s.-]+$/.test(text) && isCardNumber(text)) ||
    [...text.matchAll(CANDIDATE)].some(([, candidate]) => isCardNumber(candidate!))
  );
}

/**
 * How a text may be the start of a card number: `grouped` as on a card, or as 12 `plain` digits or
 * more, which a phone number or a product code may be too.
 */
export function cardStartIn(text: string): 'grouped' | 'plain' | undefined {
  const trimmed = text.trim();
  const digits = trimmed.replace(/[ -]/g, '');
  if (!/^\d{9,15}$/.test(digits) || !ISSUER.test(digits)) return;
  if (digits.length >= usualLength(digits)) return;
  if (FIRST_GROUPS.test(trimmed)) return 'grouped';
  if (/^\d{12,}$/.test(trimmed)) return 'plain';
}
