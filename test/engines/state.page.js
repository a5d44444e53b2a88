import { runChecks } from '../support/checks.js';
import { ROWS_CHECKS } from '../support/rows-checks.js';
import { STATE_CHECKS } from '../support/state-checks.js';

export default () => runChecks({ ...ROWS_CHECKS, ...STATE_CHECKS });
