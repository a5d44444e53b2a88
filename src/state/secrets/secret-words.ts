// Recognising a secret by what its control is called.
import { captionsOf } from '../labels.ts';

const CARD =
  /(\b|credit|debit|gift)(card|cc) ?(no|nr|num|number|digits|pan|code|cid|verification|security)\b|(credit|debit) ?card$|\bcard \d$|\bpan$|cv[vc]|\b(csc|cvn|cvd|ccv)\b|\bsec(urity)? ?code|verification value|kartennummer|prufz|prufn|cryptogramme|numero de (la )?(carte|tarjeta)|codigo de seguridad/;
const CREDENTIAL =
  /pass ?(word(?!less)|wd|wort|code|phrase)|^((user|login|new|old|admin|root|db|smtp|s?ftp|imap|e?mail|proxy|ldap|wifi) )?(pass|pw)( \d| confirm\w*)?$|contrasena|mot de passe|\b(pwd|senha|kennwort|wachtwoord|t?otp|2 fa|mfa|ssn|nino|cpf|dni|bsn|pesel|aadhaa?r)\b|\bpin( ?(code|number))?( \d| confirm\w*)?$|one ?time ?(code|pin)|(verification|auth(?!or )\w*|sms|recovery|backup|two ?(factor|step)) ?code|(api|secret|private|access|encryption|signing) ?key|(access|api|auth) ?token|secret$|(secret|security) ?answer|(seed|recovery) ?phrase|mnemonic|social ?(security|insurance)|national ?(id|insurance)|passport ?(no|num)/;
/** Long numbers that are no cards. */
const OTHER_NUMBER = /phone|mobile|\b(tel|fax|whatsapp|ean|gtin|upc|isbn|imei|barcode|tracking)\b/;

/** A phrase whose last word names something else, as in `password_hint`, and the email that a lost password asks for. */
const ORDINARY =
  /^(?!.*\b(to|from|in|by|for|of|or|and)\b).*(mail( address)?|user ?(name|id)|\bhint|\bquestion)$|^(?!.*(code|token|new))(?=.*(reset|forgot|recover|lost)).*(mail|user ?name)/;
/** Other cards, and the words that they share with a payment card. */
const OTHER_CARD = /(loyalty|library|member\w*|club) ?card/;
const CARD_NUMBER = /^(?!.*(credit|debit|gift)).*card ?(no|nr|num|number)\b/;
/** An Indian PIN code is a postcode. */
const ADDRESS =
  /^(\w+ )?postal code$|(post|zip|address|shipping|billing|delivery|area)(?!.*card).*pin ?code/;
const PIN_CODE = /\bpin( ?code)?$/;
/** A part of a name that says nothing without the one before it, as in `card[number]` and `password[first]`. */
const VAGUE =
  /^((no|nr|num|number|code|cid|token|key|value|te?xt|box|input|field|first|second|third|new|old|current|plain|confirm\w*|repeat\w*|verif\w*|security|part|digits?|area|group|serial|\d+)\b ?)*$/;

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

/** The words of a name's last part. The parts before it only say where a control is. */
function lastPartOf(name: string): string {
  const parts = name.split(/[[\].$:]/).map(wordsIn);
  let at = parts.length - 1;
  while (at && VAGUE.test(parts[at]!)) at--;
  return parts.slice(at).filter(Boolean).join(' ');
}

/** The words of a control's name, id, placeholder and labels. */
function descriptionsOf(control: Element | undefined, name: string): string[] {
  const own = lastPartOf(name);
  // The label of a long text says what it is about, and not what it is.
  if (!control || control.localName === 'textarea') return [own];
  const id = wordsIn(control.id);
  const captions = captionsOf(control)
    .map(wordsIn)
    .filter((words) => words.length <= MAX_LABEL && !/\b(not|never|don t|without)\b/.test(words));
  // A framework makes an id of the whole name.
  return [own, id.endsWith(wordsIn(name)) && own !== wordsIn(name) ? '' : id, ...captions];
}

const says = (texts: string[], words: RegExp): boolean => texts.some((each) => words.test(each));

/** What a control's descriptions say that it holds. One that says "secret" outweighs all that do not. */
export function contentsByName(
  control: Element | undefined,
  name: string,
): 'card' | 'credential' | 'other number' | undefined {
  const autocomplete = control?.getAttribute('autocomplete') ?? '';
  const descriptions = descriptionsOf(control, name);
  const context = [...descriptions, wordsIn(name), wordsIn(autocomplete)];
  let claims = descriptions.filter((each) => !ORDINARY.test(each));
  const excuse = (words: RegExp): string[] => claims.map((each) => each.replace(words, ''));
  if (says(descriptions, OTHER_CARD)) claims = excuse(CARD_NUMBER);
  if (says(context, ADDRESS)) claims = excuse(PIN_CODE);
  if (says(claims, CARD)) return 'card';
  if (says(claims, CREDENTIAL)) return 'credential';
  if (says(context, OTHER_NUMBER)) return 'other number';
}
