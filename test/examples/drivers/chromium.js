import { launchChromium } from '../../support/chromium.js';

export async function driveChromium() {
  const browser = await launchChromium();
  const page = await browser.newPage();
  const dialogs = [];
  page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()));
  return {
    dialogs,
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (source) => page.evaluate(source),
    click: (x, y) => page.mouse.click(x, y),
    async press(keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    close: () => browser.close(),
  };
}
