// Recognising a secret by what its control is called.

const CARD =
  /(\b|credit|debit|gift)(card|cc) ?(no|nr|num|number|digits|pan|code|cid|verification|security)\b|(credit|debit) ?card$|\bcard \d$|\bpan$|cv[vc]|\b(csc|cvn|cvd|ccv)\b|\bsec(urity)? ?code|kartennummer|prufz|prufn|cryptogramme|numero de (la )?(carte|tarjeta)|codigo de seguridad/;
const CREDENTIAL =
  /pass ?(word|wd|wort|code|phrase)|contrasena|mot de passe|\b(pwd|t?otp|2 fa|mfa|ssn|nino|cpf|dni|bsn|pesel|aadhaa?r)\b|\bpin( ?(code|number))?( \d| confirm\w*)?$|one ?time ?(code|pin)|(verification|auth\w*|sms|recovery|two ?factor) ?code|social ?(security|insurance)|national ?(id|insurance)|passport ?(no|num)/;
/** Other things that have the same words: an Indian PIN code is a postcode. */
const LOOKALIKE =
  /\b(loyalty|library|member\w*|club|hint)\b|(post|zip|address|shipping|billing|delivery|area).*pin ?code/;
/** Long numbers that are no cards. */
const OTHER_NUMBER = /phone|mobile|\b(tel|fax|whatsapp|ean|gtin|upc|isbn|imei|barcode|tracking)\b/;

/** A longer label is a sentence, such as a warning not to give one's card number. */
const MAX_LABEL = 60;

/** `billingCardNum` and `billing[card_num]` are both `billing card num`. */
const wordsIn = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .match(/[a-z]+|\d+/g)
    ?.join(' ') ?? '';

/** The words of a control's name, id, placeholder and labels. */
function descriptionsOf(control: Element, name: string): string[] {
  const tree = control.getRootNode() as Partial<Document>;
  const labelledBy = control.getAttribute('aria-labelledby')?.split(' ') ?? [];
  const labels = [
    // To ask for `labels` searches the whole page.
    ...((control.id && (control as HTMLInputElement).labels) || [control.closest('label')]),
    ...labelledBy.map((id) => tree.getElementById?.(id)),
  ].map((label) => label?.textContent);
  const texts = ['placeholder', 'aria-label', 'label'].map((each) => control.getAttribute(each));
  const captions = [...labels, ...texts]
    .map((text) => wordsIn(text ?? ''))
    .filter((words) => words.length <= MAX_LABEL && !/\b(not|never|don t|without)\b/.test(words));
  return [wordsIn(name), wordsIn(control.id), ...captions];
}

/** What a control's descriptions say that it holds. */
export function contentsByName(
  control: Element | undefined,
  name: string,
): 'card' | 'credential' | 'other number' | undefined {
  // The label of a long text says what it is about, and not what it is.
  const descriptions =
    control && control.localName !== 'textarea' ? descriptionsOf(control, name) : [wordsIn(name)];
  const autocomplete = control?.getAttribute('autocomplete') ?? '';
  const says = (words: RegExp): boolean => descriptions.some((each) => words.test(each));
  if (!says(LOOKALIKE) && !autocomplete.includes('postal')) {
    if (says(CARD)) return 'card';
    if (says(CREDENTIAL)) return 'credential';
  }
  if (says(OTHER_NUMBER) || /\btel/.test(autocomplete)) return 'other number';
}
