import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';

const EXAMPLES = readdirSync('examples').filter((name) => !name.includes('.'));

// No driver can make a window as narrow as a phone, so the page is shown in a frame.
function embed(name) {
  const frame = Object.assign(document.createElement('iframe'), { src: `/${name}/` });
  frame.style.cssText = 'width: 1280px; height: 640px; border: 0';
  return new Promise((resolve) => (document.body.appendChild(frame).onload = () => resolve()));
}

function isReady() {
  const { document } = frames[0];
  const isLoading = document.querySelector('[inert], #loading:not([hidden]), #text:empty');
  return !!document.querySelector('form') && !isLoading;
}

function onPhone() {
  frames[0].frameElement.style.width = '320px';
  frames[0].probe.darken();
  const { document } = frames[0];
  const links = [...document.querySelectorAll('header a')];
  const sides = links
    .map((link) => link.getBoundingClientRect())
    .flatMap(({ width, height }) => [width, height]);
  return {
    width: document.documentElement.scrollWidth,
    links: links.map(({ pathname }) => pathname.slice(1, -1)).sort(),
    smallestSide: Math.min(...sides),
  };
}

export default () => {
  test.for(EXAMPLES)(
    '%s fits a phone, has links that can be tapped, and passes axe-core, light or dark',
    async (name, { page }) => {
      const faults = () => page.run(() => frames[0].probe.faults());
      await page.goto('test/blank');
      await page.run(embed, name);
      await page.until(isReady).toBe(true);
      expect(await faults()).toEqual([]);
      const { width, links, smallestSide } = await page.run(onPhone);
      expect(width).toBeLessThanOrEqual(320);
      expect(links).toEqual(EXAMPLES);
      expect(smallestSide).toBeGreaterThanOrEqual(24);
      expect(await faults()).toEqual([]);
    },
  );
};
