// How the notice looks. It takes the page's font and text colour, so it suits a light or a dark page.
import { treeOf, windowOf } from '../../form/surface.ts';

const LINE = '1px solid #8888';

/** The rules for each part, by its `data-part`. Each sets all that a page's own rules are likely to. */
const RULES = {
  ':not(:empty)': `display:grid;gap:.6em;grid-column:1/-1;box-sizing:border-box;width:100%;margin:0 0 1em;padding:.75em 1em;
    border:${LINE};border-inline-start:4px solid var(--formwire-accent,#3b82f6);border-radius:.4em;
    background:var(--formwire-background,#8881);line-height:1.4;text-align:start;overflow-wrap:anywhere`,
  ':has([data-part=warning])': 'border-inline-start-color:var(--formwire-warning,#d97706)',
  ' [data-part]': 'display:flex;flex-wrap:wrap;gap:.4em .5em;min-width:0',
  ' :is([data-part=news],[data-part=warning])': 'align-items:center',
  ' [data-part]+:is([data-part=news],[data-part=warning])': `padding-top:.6em;border-top:${LINE}`,
  ' [data-part=text]': 'display:block;flex:1 1 16em',
  ' [data-part=title]': 'flex:100%;font-weight:600',
  ' [data-part=side]': 'flex:1 1 13em;flex-flow:column;gap:.25em',
  ' [data-part=caption]': 'font-size:.875em',
  ' [data-part=value]':
    'display:block;flex:auto;padding:.25em .6em;border-inline-start:3px solid #8886;background:#8881;white-space:pre-wrap',
  ' [data-part=value][tabindex]': 'max-height:9em;overflow:auto',
  ' [data-word]': 'font-style:italic',
  ' [data-part] button': `width:auto;min-height:2em;margin:0;padding:.25em .8em;border:1px solid #888;border-radius:.3em;
    background:none;color:inherit;font:inherit;font-size:.9em;cursor:pointer`,
  ' [data-part] button:hover': 'background:#8883',
  ' :focus-visible': 'outline:2px solid;outline-offset:1px',
};

const styled = new WeakSet<Node>();

/** A constructed sheet needs no leave of a Content Security Policy. */
export function addStyle(form: HTMLFormElement): void {
  const tree = treeOf(form);
  if (styled.has(tree) || !tree.adoptedStyleSheets) return;
  styled.add(tree);
  const sheet = new (windowOf(form).CSSStyleSheet)();
  const rules = Object.entries(RULES).map(
    ([part, rule]) => `[data-formwire-notice]${part}{${rule}}`,
  );
  sheet.replaceSync(rules.join(''));
  tree.adoptedStyleSheets = [...tree.adoptedStyleSheets, sheet];
}
