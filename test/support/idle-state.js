/** The state of a connection to which nothing has happened. */
export const IDLE = {
  status: 'idle',
  dirty: false,
  changed: [],
  errors: [],
  draft: 'none',
  conflicts: [],
  unrestored: [],
};
