import { bridgeOf } from '../bridged.ts';
import { isCheckable, type Field } from '../controls/field.ts';
import { stateOf } from '../controls/write/writers.ts';
import { EDITED_MEANWHILE } from '../reasons.ts';
import type { EditLog } from '../state/edit-log.ts';
import { findControls, type Root } from '../walk/find-controls.ts';
import { holdSame, readBack } from '../write/apply/read-back.ts';
import { emptyReport, type DeserializeReport } from '../write/apply/report.ts';
import type { Plan } from '../write/plan/write.ts';
import { needsWrite, placesIn } from './history.ts';
import { watchRows } from './moved-rows.ts';
import { findStandIns, type StandIn } from './stand-ins.ts';
import { writePlace, type Call } from './write-place.ts';

/** What a pass found: work that it `did`, or only data `waiting` for a control or an option. */
export type Progress = 'did' | 'waiting' | 'done';

export interface Filling {
  /** Writes each control that does not hold its value. Only in a settled page is one written again. */
  pass: (plan: Plan, isSettled: boolean) => Promise<Progress>;
  report: (plan: Plan) => DeserializeReport;
}

/** A plan holds for a control while this stays the same. Frameworks reuse elements for other fields. */
function identityOf(field: Field): string {
  const { control } = field;
  const value = isCheckable(field) && (control.value as string);
  return `${control.isConnected} ${control.getAttribute('name')} ${value}`;
}

/** The passes of one call of `fill`, and its report. With `edits`, rows that the user moves are left to them. */
export function filling(root: Root, call: Call, edits?: EditLog): Filling {
  const { pace, user, histories } = call;
  let standIns = new Map<Element, StandIn>();
  let isInMovedRow: ((control: Element) => boolean) | undefined;
  /** How many controls were changed since the page last settled, and in the round before that. */
  let [thisRound, lastRound] = [0, 0];

  /** An edit in a bridged widget may fire no trusted event in this page, so its bridge is asked. */
  const editsBefore = new Map(findControls(root, []).map((each) => [each, bridgeOf(each)?.edits]));
  const isEditedInWidget = (control: Element): boolean =>
    (bridgeOf(control)?.edits ?? 0) > (editsBefore.get(control) ?? 0);

  function namesOfUser({ fields }: Plan): Set<string> {
    const isUsers = ({ control, custom }: Field): boolean =>
      user.hasEdited(control) ||
      isEditedInWidget(control) ||
      isInMovedRow?.(control) ||
      user.handled.has(custom ? control : (standIns.get(control)?.element as Element));
    return new Set(fields.filter(isUsers).map(({ name }) => name));
  }

  async function pass(plan: Plan, isSettled: boolean): Promise<Progress> {
    const controls = findControls(root, []);
    // Until the first pass, the rows are still being made.
    isInMovedRow ??= edits && watchRows(controls, edits);
    const places = placesIn(plan);
    const identities = places.map(({ field }) => identityOf(field));
    // Styles are read now, as reading them between writes would make the browser work them out anew.
    standIns = findStandIns(controls, call.strangers);
    let usersNames = namesOfUser(plan);
    let changes = 0;
    const isConverging = thisRound > 1 && thisRound < lastRound;
    if (isSettled) [thisRound, lastRound] = [0, thisRound];

    for (const [at, place] of places.entries()) {
      const { key, field } = place;
      if (pace.ended || identityOf(field) !== identities[at]) continue;
      if (usersNames.has(field.name) || isEditedInWidget(field.control)) continue;
      const history = histories.get(key);
      if (history?.writes && !isSettled) continue;
      if (history && !needsWrite(history, place, isConverging)) continue;
      const actions = user.count();
      if (await writePlace(place, standIns.get(field.control), call)) changes++;
      if (user.count() > actions) usersNames = namesOfUser(plan);
    }

    thisRound += changes;
    if (changes) return 'did';
    const isRefused = places.some(({ key }) => histories.get(key)?.latest.rejected.length);
    return isRefused || plan.unplaced.length ? 'waiting' : 'done';
  }

  function report(plan: Plan): DeserializeReport {
    const result = emptyReport(plan.unplaced);
    const usersNames = namesOfUser(plan);
    const givenUp = new Set<string>();
    const notReached = pace.ended ? 'a later fill took over' : 'the page keeps changing';

    for (const { key, field, write } of placesIn(plan)) {
      const { name, control } = field;
      const history = histories.get(key);
      const reason = usersNames.has(name) ? EDITED_MEANWHILE : history?.reason;
      if (reason || !history) {
        if (givenUp.has(name)) continue;
        givenUp.add(name);
        result.rejected.push({ name, value: write.data, reason: reason ?? notReached });
      } else {
        const { original, latest, writes } = history;
        const now = stateOf(field);
        if (writes && !holdSame(field, original, now)) result.changed.push(control);
        readBack({ ...latest, field, before: original }, now, result);
      }
    }
    return result;
  }

  return { pass, report };
}
