// Writing one control, and taking a write back.
import { bridgeOf } from '../bridged.ts';
import type { Field } from '../controls/field.ts';
import { stateOf, valueIn } from '../controls/write/writers.ts';
import { fireLeave } from '../leave.ts';
import type { WriteSettings } from '../settings/writing.ts';
import { applyWrite, setState, type Outcome } from '../write/apply/apply-write.ts';
import { notify } from '../write/apply/notify.ts';
import { hasChanged } from '../write/apply/passes.ts';
import { equalIgnoringFormatting, holdSame } from '../write/apply/read-back.ts';
import type { History, Place } from './history.ts';
import { operate } from './operate.ts';
import type { Pace } from './pacing.ts';
import { appearanceOf, type StandIn } from './stand-ins.ts';
import type { UserEdits } from './user-edits.ts';

/** What the steps of one call share. */
export interface Call {
  settings: WriteSettings;
  pace: Pace;
  user: UserEdits;
  histories: Map<string, History>;
  /** Each control that was taken to have a stand-in which then moved without it. */
  strangers: Map<Element, Element>;
}

const NOT_FOLLOWED =
  'a widget stands for this control and did not follow; use bridge from formwire/widgets, or its preset from formwire/presets';

/** Does something to the page and lets it render, unless the call has ended. */
async function act({ pace, user }: Call, action: () => void): Promise<boolean> {
  if (pace.ended) return false;
  user.ignoring(action);
  await pace.moment();
  return true;
}

/** A page may take a value only when its control is left. No user is ever in a hidden input. */
async function leave(call: Call, { control, type }: Field): Promise<void> {
  if (type !== 'hidden') await act(call, () => fireLeave(control));
}

/**
 * Works a stand-in. It has `moved` the control, or was `still`; or it moved alone, and so is a
 * `stranger` to the control, and is put back.
 */
async function work(
  standIn: StandIn,
  { field, before, wanted }: Outcome,
  call: Call,
): Promise<'moved' | 'still' | 'stranger'> {
  const look = (): string => appearanceOf(standIn, field.control);
  const isUnmoved = (): boolean =>
    field.control.isConnected && holdSame(field, before, stateOf(field));
  const bringTo = (state: unknown): Promise<void> =>
    operate(standIn, valueIn(field, state), async (action) => {
      const last = look();
      const isOn = await act(call, action);
      if (look() === last) await call.pace.settle(false);
      return isOn;
    });

  const first = look();
  await bringTo(wanted);
  if (look() === first) return 'still';
  if (isUnmoved()) await call.pace.settle(false);
  if (!isUnmoved()) return 'moved';
  await bringTo(before);
  return 'stranger';
}

function record({ histories }: Call, key: string, latest: Outcome): History {
  const history = { original: latest.before, writes: 0, ...histories.get(key), latest };
  histories.set(key, history);
  return history;
}

/** Writes a control, through its stand-in if that can be worked. Resolves to whether it had to. */
export async function writePlace(
  { key, field, write }: Place,
  standIn: StandIn | undefined,
  call: Call,
): Promise<boolean> {
  const { settings, user, pace } = call;
  const appearance = standIn && appearanceOf(standIn, field.control);
  const isWorked = standIn?.kind === 'toggle' || standIn?.kind === 'slider';
  const set = isWorked ? () => {} : setState;
  const outcome = user.ignoring(() => applyWrite(field, write, settings, set));
  const history = record(call, key, outcome);
  const { before, wanted = before } = outcome;
  if (!hasChanged(outcome, wanted)) return false;

  const answer = isWorked && (await work(standIn, outcome, call));
  if (answer === 'stranger' && !call.strangers.has(field.control)) {
    // The next pass looks for another.
    call.strangers.set(field.control, standIn!.element);
    return true;
  }
  history.answered ||= answer === 'moved';
  // A stand-in that never answers may be only a picture of the control, and then has to follow it.
  if (!history.answered) {
    if (standIn && answer !== 'stranger') history.watched ??= [standIn, appearance!];
    await act(call, () => {
      if (isWorked) setState(field, wanted, settings);
      notify(field);
    });
    const holds = (state: unknown): boolean => holdSame(field, state, stateOf(field));
    const wasTaken = !holds(before);
    await leave(call, field);
    // A widget that formats its input keeps the value elsewhere, and shows that again on leaving.
    if (wasTaken && holds(before) && !equalIgnoringFormatting(wanted, before)) {
      history.reason = NOT_FOLLOWED;
    }
  }
  // A framework takes a component's own events for no user's, and renders them in a later task.
  if (field.custom) await pace.task();
  history.writes++;
  history.held = holdSame(field, wanted, stateOf(field));
  return true;
}

/** A bridge that has come since the write shows the value by itself. */
function isUnfollowed({ watched, latest: { field } }: History): boolean {
  const { control } = field;
  return !!watched && !bridgeOf(control) && appearanceOf(watched[0], control) === watched[1];
}

/** Puts back each control whose stand-in has not followed it. Resolves to whether there was any. */
export async function undoUnfollowed(call: Call): Promise<boolean> {
  const histories = [...call.histories.values()];
  await call.pace.poll(() => !histories.some(isUnfollowed));
  let undone = false;
  for (const history of histories) {
    const { original, latest } = history;
    const { field } = latest;
    const isLeftBehind = isUnfollowed(history);
    history.watched = undefined;
    if (!isLeftBehind) continue;
    history.reason = NOT_FOLLOWED;
    if (holdSame(field, original, stateOf(field))) continue;
    undone = await act(call, () => {
      setState(field, original, call.settings);
      notify(field);
    });
    await leave(call, field);
  }
  return undone;
}
