// The words of the notice.

export const MESSAGES = {
  title: 'Draft',
  restored: 'Your unsaved changes from {time} have been restored.',
  offered: 'You have unsaved changes from {time}.',
  stale: 'You have unsaved changes from {time}. Later ones could not be kept.',
  conflicts: 'These fields have changed since your draft from {time}. Choose what to keep.',
  unrestored: 'These values could not be restored from your draft. Copy what you need.',
  full: 'The browser’s storage is full, so not all of your changes are kept. Save before you leave.',
  blocked: 'This browser cannot keep a draft of your changes. Save before you leave.',
  damaged: 'An earlier draft could not be read.',
  restore: 'Restore',
  discard: 'Discard',
  revert: 'Discard changes',
  dismiss: 'Dismiss',
  copy: 'Copy',
  draft: 'Your draft',
  page: 'Saved version',
  useDraft: 'Use my draft',
  usePage: 'Keep saved version',
  row: 'Row {number}',
  removed: 'Removed',
  empty: 'Empty',
  ticked: 'Yes',
  unticked: 'No',
};

/** `{time}` stands for that of the draft, and `{number}` for that of a row. */
export type NoticeMessages = { [Key in keyof typeof MESSAGES]?: string };

export type Say = (key: keyof NoticeMessages) => string;
