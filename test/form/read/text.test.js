import { expect, test } from 'vitest';
import { serialize } from '../../../src/index.ts';
import { box, hidden, radio, select, table, text, ticked } from '../../support/markup.js';
import { choose, render } from '../../support/render.js';

test.each(
  table(
    ['html', 'expected', 'options'],
    [
      ['', ''],
      [text('a', '1') + text('b') + '<input value=x>', 'a=1&b='],
      [text('a', '1') + text('b'), 'a=1', { empty: false }],
      [text('a b', "é &amp;+!'~*"), 'a+b=%C3%A9+%26%2B%21%27%7E*'],
      [ticked('a') + box('b') + radio('r', '1') + radio('r', '2', 'checked'), 'a=on&r=2'],
      [ticked('on', 'true') + hidden('on', 'false'), 'on=true&on=false'],
      [box('a'), '', { typed: true, booleans: true }],
      [text('a', '1', 'disabled') + text('b', '2', 'readonly'), 'b=2'],
      [
        `<fieldset disabled>${text('a', '1')}</fieldset>${text('b', '2', 'disabled')}`,
        'a=1&b=2',
        { disabled: true },
      ],
      [
        `<fieldset disabled><legend>${text('gift', 'y')}</legend>${text('note', 'hi')}</fieldset>`,
        'gift=y',
      ],
      [`<fieldset disabled><legend></legend><legend>${text('a')}</legend></fieldset>`, ''],
      [`<fieldset disabled><div><legend>${text('a')}</legend></div></fieldset>`, ''],
      [
        `<fieldset disabled><fieldset disabled><legend>${text('a')}</legend></fieldset></fieldset>`,
        '',
      ],
      ['<select name=s><option selected disabled>Pick</option></select>', ''],
      [
        '<select name=s multiple><optgroup disabled><option selected>a</option></optgroup><option selected>b</option></select>',
        's=b',
      ],
      [select('s', ['a*', 'b', 'c*'], 'multiple'), 's=a&s=c'],
      [
        '<button name=b></button><input type=submit name=s><input type=reset name=r><input type=button name=u><input type=image name=i>',
        '',
      ],
      [
        '<output name=o>1</output><object name=p type=text></object><fieldset name=f></fieldset>',
        '',
      ],
      [
        text('action', 'a') + text('elements', 'e') + text('getAttribute', 'g'),
        'action=a&elements=e&getAttribute=g',
      ],
      [hidden('_charset_') + text('_charset_', 'x'), '_charset_=UTF-8&_charset_=x'],
      [
        text('a', 'x', 'dirname=a.dir') + text('b', 'x', 'dirname=b.dir dir=rtl'),
        'a=x&a.dir=ltr&b=x&b.dir=rtl',
      ],
      ['<input type=file name=doc>', 'doc='],
      [
        text('__proto__[x]', '1') + text('a', '1') + text('a[b]', '2'),
        '__proto__%5Bx%5D=1&a=1&a%5Bb%5D=2',
      ],
    ],
  ),
)('$html is $expected', ({ html, expected, options }) => {
  expect(serialize(render(html), options)).toBe(expected);
});

test('line breaks are CRLF in text, and LF in the other formats', () => {
  const form = render('<textarea name=m>a\nb</textarea>');
  expect(serialize(form)).toBe('m=a%0D%0Ab');
  expect(serialize(form, { hash: true })).toEqual({ m: 'a\nb' });
  expect(serialize(form, { format: 'entries' })).toEqual([['m', 'a\nb']]);
  expect(serialize(form, { format: 'formdata' }).get('m')).toBe('a\nb');
});

test('a lone surrogate is U+FFFD in every format', () => {
  const form = render(text('a'));
  form.elements.a.value = '\ud800😀';
  expect(serialize(form)).toBe('a=%EF%BF%BD%F0%9F%98%80');
  expect(serialize(form, { format: 'entries' })).toEqual([['a', '\ufffd😀']]);
  expect(serialize(form, { hash: true })).toEqual({ a: '\ufffd😀' });
});

test('a file is its name in text, and itself elsewhere', () => {
  const form = render(
    '<input type=file name=doc><input type=file name=all multiple><input type=file name=none>',
  );
  const file = new File(['x'], 'a.txt');
  choose(form.elements.doc, file);
  choose(form.elements.all, file);
  expect(serialize(form)).toBe('doc=a.txt&all=a.txt&none=');
  expect(serialize(form, { hash: true })).toStrictEqual({ doc: file, all: [file] });
  expect(serialize(form, { hash: true }).doc).toBe(file);
  const formData = serialize(form, { format: 'formdata' });
  expect(formData).toBeInstanceOf(FormData);
  expect(formData.get('doc').name).toBe('a.txt');
  expect(formData.get('none')).toMatchObject({
    name: '',
    size: 0,
    type: 'application/octet-stream',
  });
  expect(serialize(form, { empty: false })).toBe('doc=a.txt&all=a.txt');
});
