// Writing one control, and taking a write back.
import { bridgeOf } from '../bridged.ts';
import { stateOf, valueIn } from '../controls/writers.ts';
import type { WriteSettings } from '../settings/writing.ts';
import { applyWrite, setState, type Outcome } from '../write/apply/apply-write.ts';
import { notify } from '../write/apply/notify.ts';
import { hasChanged } from '../write/apply/passes.ts';
import { holdSame } from '../write/apply/read-back.ts';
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

/** Does something to the page and lets it render, unless the call has ended. */
async function act({ pace, user }: Call, action: () => void): Promise<boolean> {
  if (pace.ended) return false;
  user.ignoring(action);
  await pace.moment();
  return true;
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
  }
  // A framework takes a component's own events for no user's, and renders them in a later task.
  if (field.custom) await pace.task();
  history.writes++;
  history.held = holdSame(field, wanted, stateOf(field));
  return true;
}

/** Puts back each control whose stand-in has not followed it. Resolves to whether there was any. */
export async function undoUnfollowed(call: Call): Promise<boolean> {
  let undone = false;
  for (const history of call.histories.values()) {
    const { watched, original } = history;
    const { field } = history.latest;
    history.watched = undefined;
    // A bridge that has come meanwhile has shown the value.
    if (!watched || bridgeOf(field.control)) continue;
    if (appearanceOf(watched[0], field.control) !== watched[1]) continue;
    history.reason =
      'a widget stands for this control and did not follow; tie the two with bridge from formwire/widgets, or use its preset from formwire/presets';
    if (holdSame(field, original, stateOf(field))) continue;
    undone = await act(call, () => {
      setState(field, original, call.settings);
      notify(field);
    });
  }
  return undone;
}
