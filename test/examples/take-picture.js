// Makes the README's picture of the invoice. After a build: node test/examples/take-picture.js
import { launchChromium } from '../support/chromium.js';
import { startExamples } from './start.js';

const browser = await launchChromium();
const { origin, stop } = await startExamples();
try {
  const page = await browser.newPage({
    viewport: { width: 760, height: 900 },
    deviceScaleFactor: 1.25,
  });
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto(`${origin}invoice/`);
  await page.getByRole('button', { name: 'Add a line' }).click();
  await page.reload();
  await page.getByText('You have a draft').waitFor();
  await page.getByLabel('Quantity').last().fill('60');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('Only 50 in stock.').waitFor();
  await page.locator('section').screenshot({
    path: 'docs/order.png',
    style: 'body { background: none }',
    omitBackground: true,
  });
} finally {
  stop();
  await browser.close();
}
