// A block of the notice, as elements. All text is set as text.
import { builtIn, invoke } from '../../form/surface.ts';
import type { Block, Button, Value } from './blocks.ts';

/** A value with more characters or lines than these scrolls. */
const [MAX_LENGTH, MAX_LINES] = [300, 6];

type Child = Node | string | undefined;

function dateIn(language: string | undefined, time: number): string {
  const style = { dateStyle: 'medium', timeStyle: 'short' } as const;
  try {
    return new Date(time).toLocaleString(language, style);
  } catch {
    // The page names no language that the browser knows.
    return new Date(time).toLocaleString(undefined, style);
  }
}

/** `onPress` gets a button's position among those of the block, and the value beside it. */
export function render(
  form: HTMLFormElement,
  block: Block,
  onPress: (at: number, value?: HTMLElement) => void,
): HTMLElement {
  let count = 0;

  function element(
    tag: string,
    attributes: Record<string, string | undefined>,
    ...children: Child[]
  ): HTMLElement {
    const made = invoke(builtIn(form, 'ownerDocument'), 'createElement', tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== undefined) made.setAttribute(name, value);
    }
    made.append(...children.filter((child) => child !== undefined));
    return made;
  }
  const part = (name: string, ...children: Child[]): HTMLElement =>
    element('div', { 'data-part': name }, ...children);

  function buttonsOf(buttons: Button[], value?: HTMLElement): Child {
    const made = buttons.map(({ text }) => {
      // With a blank `form` it is none of the form's `elements`.
      const [button, at] = [element('button', { type: 'button', form: '' }, text), count++];
      // The second click of a pair may meet the next field's button, which has moved up.
      button.addEventListener('click', ({ detail }) => detail > 1 || onPress(at, value));
      return button;
    });
    return made[0] && part('buttons', ...made);
  }

  function sideOf({ caption, text, isWord, buttons }: Value): HTMLElement {
    const isLong = text.length > MAX_LENGTH || text.split('\n').length > MAX_LINES;
    const value = element(
      'div',
      {
        'data-part': 'value',
        'data-word': isWord ? '' : undefined,
        tabindex: isLong ? '0' : undefined,
        dir: 'auto',
      },
      text,
    );
    return part('side', caption && part('caption', caption), value, buttonsOf(buttons, value));
  }

  if (block.kind === 'field') {
    // Only the sentence over the fields is announced.
    const attributes = {
      'data-part': 'field',
      role: 'group',
      'aria-label': block.title,
      'aria-live': 'off',
    };
    return element('div', attributes, part('title', block.title), ...block.values.map(sideOf));
  }
  const language = invoke(form, 'closest', '[lang]')?.getAttribute('lang') || undefined;
  const { kind, text, time, buttons } = block;
  const sentence = time === undefined ? text : text.replace('{time}', dateIn(language, time));
  return part(kind, part('text', sentence), buttonsOf(buttons));
}
