import { textOf } from '../../../data/values.ts';
import { standInOf } from '../../settings/hooks.ts';
import { coveredBy } from '../../settings/name-filter.ts';
import type { WriteSettings } from '../../settings/writing.ts';
import { findControls, type Root } from '../../walk/find-controls.ts';
import type { Data } from '../data/normal-form.ts';
import type { ControlTree } from '../match/control-tree.ts';
import { matchData } from '../match/match-data.ts';
import { adapted, survey } from '../match/survey.ts';
import { planGroup, type Planning } from './plan-group.ts';
import { clearing, resetting, type Plan, type PlannedField } from './write.ts';

/** Makes a test for the entries of submit buttons, which looks for the buttons on first use. */
function buttonTest(root: Root): Planning['isButtonValue'] {
  let entries: Set<string> | undefined;
  return ({ name }, value) => {
    entries ??= new Set(
      (findControls(root, []) as HTMLButtonElement[])
        .filter((control) => control.type === 'submit')
        .map((button) => `${button.name}=${button.value}`),
    );
    return entries.has(`${name}=${textOf(value)}`);
  };
}

/** Decides what each control under `root` is to get, as the page stands now. It changes nothing. */
export function planWrites(root: Root, data: Data, settings: WriteSettings): Plan {
  const { missing, takesPart = () => true } = settings;
  const { conventions } = data;
  const { fields, tree }: { fields: PlannedField[]; tree: ControlTree } = survey(
    root,
    data,
    settings,
  );
  const { given, cleared, unplaced } = matchData(tree, adapted(data, tree, settings), settings);
  const planning: Planning = { settings, conventions, isButtonValue: buttonTest(root) };

  // A `null` for a whole container means "nothing chosen", and never a blank option.
  for (const group of cleared) {
    planGroup(group, null, { ...planning, settings: { ...settings, typed: true } });
  }
  for (const { group, name, parts } of given) {
    const isWhole = parts.length === 1;
    for (const at of planGroup(group, isWhole ? parts[0] : [...parts].flat(), planning)) {
      const hasPosition = isWhole && conventions.hasLists;
      unplaced.push(hasPosition ? settings.joinName(name.replace(/\[]$/, ''), `${at}`) : name);
    }
  }
  for (const field of missing === 'keep' ? [] : fields) {
    const { type, control } = field;
    if (field.write || (type === 'hidden' && !standInOf(settings.standIns, type, control))) {
      continue;
    }
    field.write = missing === 'reset' ? resetting(field) : clearing(field);
  }

  // A dirname entry belongs to its control, though there is nothing to write.
  const isDirection = coveredBy(
    settings.parseName,
    unplaced.length ? fields.flatMap(({ control }) => control.getAttribute('dirname') ?? []) : [],
  );
  return {
    fields,
    unplaced: [...new Set(unplaced)].filter((name) => takesPart(name) && !isDirection(name)),
  };
}
