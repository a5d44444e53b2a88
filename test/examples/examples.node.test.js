// Runs each example's checks in the three engines, as `npm start` serves it from the built files.
import { readdirSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from 'vitest';
import { ENGINES } from '../../scripts/browsers.js';
import { driveChromium } from './drivers/chromium.js';
import { driveFirefox } from './drivers/firefox.js';
import { driveWebKit } from './drivers/webkit.js';
import { pageOf } from './page.js';
import { startSite } from './site.js';

const DRIVERS = { chromium: driveChromium, firefox: driveFirefox, webkit: driveWebKit };
const CHECKS = readdirSync(new URL('checks', import.meta.url)).map((file) => file.slice(0, -3));

describe.each(ENGINES)('%s', (engine) => {
  let driver, site;
  beforeAll(async () => {
    site = await startSite();
    driver = await DRIVERS[engine]();
  });
  afterAll(async () => {
    site.stop();
    await driver?.close();
  });

  // The tests share a tab, which is much quicker than one each. An error in a page fails its test.
  beforeEach((context) => void Object.assign(context, { site, page: pageOf(driver, site) }));
  afterEach(async ({ page }) => {
    site.troubles.clear();
    await page.goto('test/blank');
    const errors = await page.probe('noted', 'errors');
    await page.run(() => (localStorage.clear(), sessionStorage.clear()));
    driver.dialogs?.splice(0);
    expect(errors).toEqual([]);
  });

  describe.each(CHECKS)('%s', async (name) => (await import(`./checks/${name}.js`)).default());
});
