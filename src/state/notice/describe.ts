// Names and values as the user knows them: by labels and option texts.
import { append } from '../../data/append.ts';
import { bridgeOf, descendants, isCheckable, itemsOf, type Field } from '../../form/surface.ts';
import { labelOf, textIn } from '../labels.ts';
import { optionKey, shapeOf, textsIn, type Content } from '../snapshots/contents.ts';
import type { Entry } from '../snapshots/snapshot.ts';
import type { Say } from './messages.ts';

/** A row whose key is further from the first one's than this has a timestamp for a key, and no number. */
const MAX_ROW_NUMBER = 9999;

export interface Describer {
  controlsOf: (name: string) => Element[];
  /** What a field, a row or a list is called. */
  titleOf: (name: string, content: Content) => string;
  /** What the entries of a field, a row or a list say, a line for each. It is blank if they say nothing. */
  textOf: (name: string, entries: Entry[], content: Content) => string;
}

const tidy = (text: unknown): string =>
  typeof text === 'string' ? text.replace(/\s+/g, ' ').replace(/^ |[ :*]+$/g, '') : '';

/** The last resort: `order[dueDate]` and `order-due_date` are both "Due date". */
function wordsOf(name: string): string {
  const last =
    name
      .split(/[[\].]|-\d+-/)
      .filter((step) => /\D/.test(step))
      .pop() ?? name;
  const words = last
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[_-]+/g, ' ')
    .toLowerCase();
  return words
    .replace(/ (ids?|attributes)$/, '')
    .trim()
    .replace(/^./, (first) => first.toUpperCase());
}

function headerOf(control: Element): string | undefined {
  const cell = control.closest('td');
  const header = cell?.closest('table')?.querySelector('thead > tr')?.children[cell.cellIndex];
  return header && textIn(header);
}

/** The legend of the fieldset that has just these controls, or that is their list. */
function legendOf(controls: Element[]): string | undefined {
  const group = controls[0]!.closest('fieldset,[role=group],[role=radiogroup]');
  const isOwn =
    group &&
    (group === controls[0] ||
      descendants(group, '[name]').every((each) => controls.includes(each)));
  const legend = isOwn && [...group.children].find(({ localName }) => localName === 'legend');
  return legend ? textIn(legend) : isOwn ? labelOf(group) : undefined;
}

const isLoneBox = (fields: Field[]): boolean =>
  fields.filter(isCheckable).length === 1 && fields.some(({ kind }) => kind === 'checkbox');

function labelOfFields(fields: Field[]): string {
  const seen = fields.filter(({ type }) => type !== 'hidden');
  const [first] = seen.length ? seen : fields;
  if (!first) return '';
  const { control, declaresList } = first;
  const widget = bridgeOf(control)?.element;
  const isGroup = declaresList || (isCheckable(first) && !isLoneBox(fields));
  const own = !isGroup && (labelOf(control) || (widget && labelOf(widget)));
  return tidy(own || legendOf(fields.map(({ control }) => control)) || headerOf(control));
}

const keysIn = (name: string): number[] =>
  [...name.matchAll(/[[.-](\d+)/g)].map(([, key]) => +key!);

export function describer(all: Field[], say: Say): Describer {
  const [byName, byShape] = [new Map<string, Field[]>(), new Map<string, Field[]>()];
  for (const field of all) {
    append(byName, field.name, field);
    append(byShape, shapeOf(field.name), field);
  }
  const named = (name: string): Field[] => byName.get(name) ?? [];
  const alike = (name: string): Field[] => byShape.get(shapeOf(name)) ?? [];
  /** A row that is not there has the labels and the options of any other. */
  const fieldsFor = (name: string): Field[] =>
    byName.get(name) ?? named(alike(name)[0]?.name ?? name);

  const labelFor = (name: string, { labels }: Content): string =>
    labelOfFields(named(name)) ||
    tidy(labels?.[name]) ||
    labelOfFields(fieldsFor(name)) ||
    wordsOf(name);

  function titleOf(name: string, content: Content): string {
    const label = labelFor(name, content);
    const [, list, inRow] = /^(.*)[[.-]\d+]?(.*)$/.exec(name) ?? [];
    if (list === undefined) return label;
    const isRow = !inRow && !named(name).length;
    const shape = shapeOf(name);
    const other = isRow
      ? [...byShape].find(([each]) => each.startsWith(shape))?.[1][0]
      : alike(name).find((field) => field.name !== name);
    // Numbered questions have labels of their own.
    if (!isRow && other && labelOfFields(named(other.name)) !== label) return label;
    const keys = keysIn(name);
    const firsts = keysIn(other?.name ?? name);
    const numbers = keys.map((key, at) => key - Math.min(key, firsts[at] ?? key) + 1);
    const row =
      Math.max(...numbers) <= MAX_ROW_NUMBER && say('row').replace('{number}', numbers.join('.'));
    return [labelOfFields(named(list)), row, !isRow && label].filter(Boolean).join(' · ') || label;
  }

  function valuesOf(name: string, entries: Entry[], { options }: Content): string[] {
    const fields = fieldsFor(name);
    const ticks = fields.filter(isCheckable).map(({ control }) => control);
    const values = textsIn(entries);
    if (isLoneBox(fields) && !name.endsWith('[]')) {
      return [say(values.includes(ticks[0]!.value as string) ? 'ticked' : 'unticked')];
    }
    const choices = fields.flatMap(({ kind, control }) =>
      kind === 'select' ? itemsOf(control.options) : [],
    );
    return values.filter(Boolean).map((value) => {
      const tick = ticks.find((each) => each.value === value);
      const text = tick ? labelOf(tick) : choices.find((each) => each.value === value)?.text;
      return tidy(text) || tidy(options?.[optionKey([name, value])]) || value;
    });
  }

  function textOf(name: string, entries: Entry[], content: Content): string {
    if (entries.every(([each]) => each === name) && !named(name)[0]?.declaresList) {
      return valuesOf(name, entries, content).join('\n');
    }
    const isSeen = ([each]: Entry): boolean =>
      fieldsFor(each).some(({ type, control }) => type !== 'hidden' || bridgeOf(control));
    const lines = (entries.some(isSeen) ? entries.filter(isSeen) : entries).flatMap((entry) =>
      valuesOf(entry[0], [entry], content).map((text) => `${labelFor(entry[0], content)}: ${text}`),
    );
    return lines.join('\n');
  }

  return { controlsOf: (name) => named(name).map(({ control }) => control), titleOf, textOf };
}
