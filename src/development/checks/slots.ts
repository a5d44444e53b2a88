import { isIndex } from '../../data/names.ts';
import { listNameOf, sharedSettings, walk } from '../../form/surface.ts';
import type { ShowErrorsOptions } from '../../submit/index.ts';
import { attributeOf, elementsOf, matches } from './markup.ts';
import { nearest } from './spelling.ts';
import { warn } from './warn.ts';

/** Warns of each `data-error-for` that names no field, no list and no container. */
export function checkSlots(form: unknown, options: unknown): void {
  const elements = elementsOf(form).map(({ element }) => element);
  const slots = elements.filter((element) => attributeOf(element, 'data-error-for'));
  if (!slots.length) return;
  const given = (options ?? {}) as ShowErrorsOptions;
  const settings = sharedSettings(given, given.standIns);
  // The walk knows the keys that hooks give. The markup adds templates, and elements not yet defined.
  const names = new Set([
    ...walk(form as HTMLFormElement, settings).map(({ name }) => name),
    ...elements.map((element) =>
      matches(element, '[data-rows]') ? listNameOf(element) : (attributeOf(element, 'name') ?? ''),
    ),
  ]);

  /** A slot may be there before its row is, so all positions are alike. */
  const stepsOf = (name: string): string[] =>
    settings.parseName(name).map((step) => (isIndex(step) ? '' : step));
  const keyOf = (steps: string[]): string => steps.join('\0').replace(/\0+$/, '');
  const places = new Set(
    [...names].map(stepsOf).flatMap((steps) => steps.map((_, at) => keyOf(steps.slice(0, at + 1)))),
  );

  for (const slot of slots) {
    const name = attributeOf(slot, 'data-error-for')!;
    if (places.has(keyOf(stepsOf(name)))) continue;
    const meant = nearest(name, names);
    const fix = meant
      ? `Did you mean "${meant}"?`
      : 'Give it the name of a control, or leave it blank for the errors of the whole form.';
    warn(`data-error-for="${name}" fits no field. ${fix}`, slot);
  }
}
