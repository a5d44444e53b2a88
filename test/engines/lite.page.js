// formwire/lite against formwire, which the core's page holds to real submissions.
import { serialize } from '../../src/lite/index.ts';
import { runChecks, same } from '../support/checks.js';
import { stars } from '../support/custom-elements.js';
import { thrownBy } from '../support/errors.js';
import { LITE_CHECKS } from '../support/lite-checks.js';
import { checkReading, checkWriting } from '../support/lite-rule.js';
import { render } from '../support/render.js';

const [RUNS, SEED] = [600, 34];

export default () =>
  runChecks({
    ...Object.fromEntries(
      Object.entries(LITE_CHECKS).map(([name, check]) => [name, () => check(render)]),
    ),
    'a custom element is refused': () =>
      same(/needs formwire,/.test(thrownBy(() => serialize(render(stars('a', '1'))))), true),
    'reading generated forms': () => same(checkReading(RUNS, SEED) > RUNS / 3, true),
    'writing generated forms': () => same(checkWriting(RUNS, SEED) > RUNS / 6, true),
  });
