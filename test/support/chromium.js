import { chromium } from 'playwright';
import { findChromium, QUIET_CHROMIUM } from '../../scripts/browsers.js';

export const launchChromium = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: QUIET_CHROMIUM,
    // Users have this cache.
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  });
