import { MESSAGES } from '../../state/notice/messages.ts';
import { FETCH_EXTENSIONS, namesIn, NESTED_OPTIONS, OPTIONS } from './known-names.ts';
import { fixAmong, nearest } from './spelling.ts';
import { warn } from './warn.ts';

const entriesOf = (value: unknown): [string, unknown][] =>
  typeof value === 'object' && value && !Array.isArray(value) ? Object.entries(value) : [];

function fixForOption(name: string): string {
  const meant = nearest(name, namesIn(OPTIONS));
  return meant ? `Did you mean "${meant}"?` : 'Remove it, or look it up in docs/reference.md.';
}

function checkNames(caller: string, options: unknown, list: string, prefix = ''): void {
  const isGeneral = list === OPTIONS;
  for (const [name] of entriesOf(options)) {
    if (namesIn(isGeneral ? `${list} ${FETCH_EXTENSIONS}` : list).includes(name)) continue;
    const fix = isGeneral ? fixForOption(name) : fixAmong(name, namesIn(list));
    warn(`${caller} has no option "${prefix}${name}". ${fix}`);
  }
}

/** Warns of each option that no function has. */
export function checkOptions(caller: string, options: unknown): void {
  checkNames(caller, options, OPTIONS);
  for (const [name, list] of Object.entries(NESTED_OPTIONS)) {
    checkNames(caller, (options as Record<string, unknown> | undefined)?.[name], list, `${name}.`);
  }
  const words = (options as { messages?: { notice?: unknown } } | undefined)?.messages?.notice;
  checkNames(caller, words, Object.keys(MESSAGES).join(' '), 'messages.notice.');
}
