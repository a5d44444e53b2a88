import { runChecks } from '../support/checks.js';
import { enhanceChecks, replyPath } from '../support/enhance-checks.js';

export default () => runChecks(enhanceChecks(replyPath));
