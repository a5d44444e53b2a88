import { runChecks } from '../support/checks.js';
import { FILL_CHECKS } from '../support/fill-checks.js';

export default () => runChecks(FILL_CHECKS);
