// All that rows/, state/, submit/ and connect/ may use of form/, beside fill.ts and deserialize.ts.
// Those two stay apart, so that a bundler can load the writing code later.
export { afterListeners } from './after-listeners.ts';
export { bridgeOf } from './bridged.ts';
export { checkForm } from './check-form.ts';
export { isCheckable, type CustomControl, type Field, type Reading } from './controls/field.ts';
export { isSameState } from './controls/same-state.ts';
export {
  builtIn,
  byTreeOrder,
  descendants,
  invoke,
  isForm,
  isLoading,
  itemsOf,
  lend,
  listNameOf,
  ownerOf,
  treeOf,
  windowOf,
} from './dom.ts';
export { fireEdit } from './fire.ts';
export { focusedNear, focusFirst, hasFocus } from './focus.ts';
export { classify } from './groups/classify.ts';
export { joinsRow } from './groups/joins-row.ts';
export { outlineOf, type FormOutline } from './groups/outline.ts';
export { listen, on, onAbort, onPage, stopAll, timer, wired } from './listen.ts';
export { convert } from './read/convert.ts';
export { entriesOf } from './read/entries.ts';
export { applyListeners } from './read/formdata-event.ts';
export { nativeReader } from './read/native-entries.ts';
export { onceEach } from './read/once-each.ts';
export { readFields } from './read/read-fields.ts';
export { EDITED_MEANWHILE } from './reasons.ts';
export { readAs, serialize } from './serialize.ts';
export { customTagsIn, hookFor, standInOf, type StandIns } from './settings/hooks.ts';
export { mapKeys } from './settings/map-keys.ts';
export { nameFilter, type NameFilter } from './settings/name-filter.ts';
export { readSettings, type ReadSettings, type SerializeOptions } from './settings/reading.ts';
export { sharedSettings, type Settings, type WalkOptions } from './settings/shared.ts';
export type { FillOptions } from './settings/writing.ts';
export type { Author } from './state/edit-log.ts';
export { fingerprintOf } from './state/fingerprint.ts';
export {
  noteRevert,
  startFill,
  stateOfForm,
  targetIn,
  tell,
  tellStatus,
  watchForm,
} from './state/form-state.ts';
export { asOwnWrite, isOwnWrite } from './state/own-writes.ts';
export { idInputIn, rowNamesOf, type RowNames } from './state/row-names.ts';
export {
  ANY_ROW,
  checkRowCount,
  setOwner,
  type RowHandle,
  type RowName,
  type RowOwner,
} from './state/row-owner.ts';
export { leaveSubmit } from './state/leave-submit.ts';
export { pendingIn, saveAnswered, startSave } from './state/save.ts';
export type * from './state/types.ts';
export { actionOf, methodOf, opensElsewhere, submitSetting, submitterOf } from './submission.ts';
export { isRequestToken } from './tokens.ts';
export { disabledByFieldset } from './walk/fieldsets.ts';
export { emptyListsOf } from './walk/form-controls.ts';
export { findControls } from './walk/find-controls.ts';
export { outsideOf } from './walk/outside.ts';
export { walk } from './walk/walk.ts';
export type { DeserializeReport, Rejection } from './write/apply/report.ts';
export type { WritableData } from './write/data/normal-form.ts';
