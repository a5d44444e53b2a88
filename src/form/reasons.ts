/** The reason in `rejected` for a field that the user edited while `fill` was running. */
export const EDITED_MEANWHILE = 'the user edited it meanwhile';
