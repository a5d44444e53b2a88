// Telling a widget's own spelling of a value from another value. The text may be markup from a
// draft, so it is only scanned, and never parsed.

const TAG = /<\/?[a-z][^<>]*>/gi;
const ADDRESS = /\s(?:src|href)=["']?([^\s"'>]*)/i;
const DECIMAL = /^-?\d+\.\d+$/;

/** The characters and entities of some text, with the addresses in its tags, and with no spaces. */
function charactersOf(text: string): string[] {
  const bare = DECIMAL.test(text)
    ? text.replace(/\.?0{1,30}$/, '')
    : text.replace(TAG, (tag) => ADDRESS.exec(tag)?.[1] ?? '');
  return bare.replace(/&(nbsp|#160);/g, '').match(/&#?\w+;|\S/gu) ?? [];
}

const isEntity = (character: string): boolean => character.length > 2;

/** Whether two values differ only by tags, spaces, entities or the zeros that end a fraction. */
export function haveSameText(a: string, b: string): boolean {
  const [ours, theirs] = [charactersOf(a), charactersOf(b)];
  return (
    ours.length === theirs.length &&
    ours.every((one, at) => one === theirs[at] || isEntity(one) || isEntity(theirs[at]!))
  );
}

const countTags = (text: string): number => text.match(/<[a-z]/gi)?.length ?? 0;

/** Whether a widget `shows` all of a value. It may add and rename tags, but not drop any. */
export function isRespelling(value: string, shows: string): boolean {
  return haveSameText(value, shows) && countTags(shows) >= countTags(value);
}
