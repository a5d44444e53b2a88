import { mistake } from '../data/arguments.ts';
import { checkStep, joinName, nameParser, type NameOptions, type Path } from '../data/names.ts';
import { isContainer, listOf } from '../data/values.ts';
import type { StandIns } from '../form/settings/hooks.ts';
import { sharedSettings, type WalkOptions } from '../form/settings/shared.ts';
import { checkForm } from './check-form.ts';
import { targetFinder, type Target } from './error-targets.ts';
import { clearMarks, mark, type Mark } from './marks.ts';
import type { Issue } from './standard-schema.ts';

/** Options of {@link showErrors}: those that the form was read with. */
export interface ShowErrorsOptions extends WalkOptions, NameOptions {
  compact?: boolean;
  empty?: boolean;
  /**
   * Gives the widget that the user sees for a control, which then shows its errors. A hook for a
   * custom tag brings that element in.
   */
  standIns?: StandIns;
}

/** A message, and the field that it is about. The name is blank if it is about the whole form. */
export interface FieldError {
  name: string;
  message: string;
}

/** An error with the paths that it may mean, the likeliest first. */
type Located = FieldError & { paths: Path[] };

const nameOf = ([first = '', ...rest]: Path, { notation }: NameOptions): string =>
  rest.reduce((name, step) => joinName(name, step, notation), first);

function fromIssue({ message, path = [] }: Issue, options: NameOptions): Located {
  const steps = path.map((step) => String(typeof step === 'object' ? step.key : step));
  return { name: nameOf(steps, options), message, paths: [steps] };
}

/** Many servers write `items.0.qty`, whatever the form's notation. */
function fromRecord(errors: object, keys: string[], options: NameOptions): Located[] {
  checkStep(keys.join('.'), '', keys.length);
  const entries =
    errors instanceof Map ? [...(errors as Map<string, unknown>)] : Object.entries(errors);
  return entries.flatMap(([key, value]: [string, unknown]) => {
    const chain = [...keys, key];
    if (listOf(value).some(isContainer)) return fromRecord(value as object, chain, options);
    const paths = [options, { notation: 'dot' } as const].map((how) =>
      chain.flatMap(nameParser(how)),
    );

    const messages = listOf(value).filter(Boolean).map(String);
    return messages.map((message) => ({ name: nameOf(chain, options), message, paths }));
  });
}

/**
 * Shows errors on their controls, through the constraint validation API and `aria-invalid`, and
 * focuses the first. An edit clears a control's error, and the next call clears all.
 *
 * @param errors A Standard Schema's issues, or messages by field name, flat or nested.
 * @returns The errors that no control can show.
 * @throws `TypeError` for a wrong form or errors.
 * @example
 * const rest = showErrors(form, { 'user[email]': 'Already taken' });
 */
export function showErrors(
  form: HTMLFormElement,
  errors: readonly Issue[] | Record<string, unknown>,
  options: ShowErrorsOptions = {},
): FieldError[] {
  checkForm(form);
  if (!isContainer(errors)) throw mistake('issues, or messages by field name', errors);
  const located = Array.isArray(errors)
    ? errors.map((issue: Issue | string) =>
        fromIssue(typeof issue === 'string' ? { message: issue } : issue, options),
      )
    : fromRecord(errors, [], options);
  clearMarks(form);

  const { standIns } = options;
  const find = targetFinder(form, sharedSettings(options, standIns), standIns);
  const byGroup = new Map<Target[], Set<string>>();
  const unplaced: FieldError[] = [];
  for (const { name, message, paths } of located) {
    const group = paths.map(find).find((found) => found.length);
    if (!group) unplaced.push({ name, message });
    // A blank message would mark the control as valid.
    else byGroup.set(group, (byGroup.get(group) ?? new Set()).add(message || 'Invalid value'));
  }
  const marks = new Map<Element, Mark>();
  for (const [group, messages] of byGroup) {
    const message = [...messages].join('\n');
    for (const target of group) {
      const earlier = marks.get(target.control)?.message;
      marks.set(target.control, {
        target,
        group,
        message: earlier ? `${earlier}\n${message}` : message,
      });
    }
  }
  if (marks.size) mark(form, marks);
  return unplaced;
}
