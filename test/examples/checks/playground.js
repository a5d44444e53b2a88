import { expect, test } from 'vitest';
import { button, inFrame, label } from '../page.js';

export default () => {
  async function open(page) {
    await page.goto('');
    await page.text('#text').toContain('Corner');
  }

  test('shows a form three ways, as it is filled in', async ({ page }) => {
    await open(page);
    await page.fill(inFrame(label('Company')), 'A & B');
    await page.text('#text').toContain('ship%5Bto%5D=A+%26+B');
    await page.text('#formdata').toContain('ship[to] = A & B');
    await page.text('#object').toContain('"qty": 4');
    await page.press(label('typed'), 'Space');
    await page.text('#object').toContain('"qty": "4"');
    await page.press(inFrame(button('Save draft')));
    await page.text('#text').toMatch(/&intent=draft$/);
  });

  test('explains each option in a line', async ({ page }) => {
    await open(page);
    const lines = Array(6).fill(expect.stringMatching(/^\S+( \S+){3,}\.$/));
    await page.seen('#read-options label').toHaveLength(6);
    await page.seen('#read-options label small').toEqual(lines);
    await page.text('[name=missing]').toMatch(/keep: \w.*clear: \w.*reset: \w/s);
  });

  test('writes back, with its report and errors in place', async ({ page }) => {
    await open(page);
    await page.press(button('Write back'));
    await page
      .text('#report')
      .toMatch(
        /changed: 7.*unplaced: 1\s+coupon.*rejected: 1\s+speed.*altered: 1\s+ship\[time]: now "09:30"/s,
      );
    await page.value(inFrame(label('Deliver on'))).toBe('2030-03-09');
    await page.press(button('Use current'));
    await page.value(label('JSON to write')).toContain('"date": "2030-03-09"');
    await page.fill(label('JSON to write'), '{');
    await page.click(button('Write back'));
    await page.text('#report').toContain('SyntaxError');
    await page.fill('#html', '<input name=a value=1><input name=a[b] value=2>');
    await page.text('#object').toContain('name-conflict');
    await page.text('#text').toBe('a=1&a%5Bb%5D=2');
  });

  test('keeps what was entered while the HTML is edited, until a reset', async ({ page }) => {
    const html = (size) =>
      `<form><input name=to value=Ada><input name=size value=${size}><input name=gift type=checkbox checked><input name=doc type=file><input name=note><button type=reset>Reset</button></form>`;
    await open(page);
    await page.fill('#html', html('S'));
    await page.fill(inFrame('[name=to]'), 'Bo');
    await page.click(inFrame('[name=gift]'));
    await page.attach(inFrame('[name=doc]'), ['a.txt', 3]);
    await page.fill(label('JSON to write'), '{ "note": "Hi" }');
    await page.press(button('Write back'));
    await page.text('#text').toBe('to=Bo&size=S&doc=a.txt&note=Hi');
    await page.fill('#html', '<form><inp');
    await page.text('#text').toBe('');
    await page.fill('#html', html('M'));
    await page.text('#text').toBe('to=Bo&size=M&doc=a.txt&note=Hi');
    await page.text('#object').toContain('"doc": "File \\"a.txt\\", 3 bytes"');
    await page.press(inFrame(button('Reset')));
    await page.text('#text').toBe('to=Ada&size=M&gift=on&doc=&note=');
    await page.fill('#html', html('L'));
    await page.text('#text').toBe('to=Ada&size=L&gift=on&doc=&note=');
  });

  test('has a choice of form, which follows the one that is used', async ({ page }) => {
    const html = `<form id=search><input name=q value=tea><button name=go>Go</button></form>
      <input name=loose value=1><p style="height: 200vh"></p>
      <form id=order><input name=q value=milk></form><input name=tied value=2 form=order>`;
    await open(page);
    await page.seen('#choice').toEqual([]);
    await page.fill('#html', html);
    await page.seen('#choice').toEqual(['Form 1: searchForm 2: orderControls with no form']);
    await page.text('#text').toBe('q=tea');
    await page.choose('#choice', 2);
    await page.text('#text').toBe('loose=1');
    await page.choose('#choice', 1);
    await page.text('#text').toBe('q=milk&tied=2');
    await page.inSight(inFrame('#order input')).toBe(true);
    await page.press(inFrame(button('Go')));
    await page.text('#text').toBe('q=tea&go=');
    await page.fill(inFrame('#order input'), 'oat');
    await page.text('#text').toBe('q=oat&tied=2');
    await page.fill('#html', html.replace('value=2', 'value=3'));
    await page.text('#text').toBe('q=oat&tied=3');
    await page.value(inFrame('#search input')).toBe('tea');
  });
};
