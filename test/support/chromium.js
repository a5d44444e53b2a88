import { chromium } from 'playwright';
import { findChromium, QUIET_CHROMIUM } from '../../scripts/browsers.js';

/** Users have the back-forward cache. With `pageCache: 'off'`, Back is sure to load a page anew. */
export const launchChromium = ({ pageCache = 'on' } = {}) =>
  chromium.launch({
    executablePath: findChromium(),
    args: QUIET_CHROMIUM,
    ignoreDefaultArgs: pageCache === 'on' ? ['--disable-back-forward-cache'] : [],
  });
