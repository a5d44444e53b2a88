import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deserialize, fill, serialize } from '../../src/index.ts';
import { track } from '../../src/state/index.ts';
import { showErrors } from '../../src/submit/index.ts';
import { bridge } from '../../src/widgets/index.ts';
import { render } from '../support/render.js';
import { CONTROLS, editorAfter, faults, page, timers } from './editor.js';

const CLEAN = { unplaced: [], rejected: [], altered: [] };

describe.each(Object.entries(CONTROLS))('a %s', (_, markup) => {
  function bridged(value = 'x') {
    const parts = page(markup(value));
    return { ...parts, untie: bridge(parts.control, parts.editor) };
  }

  test('is shown in its widget, and keeps its own spelling', () => {
    const { control, editor, heard } = bridged();
    expect([editor.html, control.value, heard]).toEqual(['<p>x</p>', 'x', []]);
  });

  test('takes an edit with one input event, and sets nothing in return', () => {
    const { form, editor, heard } = bridged();
    editor.set.mockClear();
    editor.change('xy');
    editor.change('xy');
    expect([serialize(form, { hash: true }), heard]).toEqual([{ body: '<p>xy</p>' }, ['input']]);
    expect(editor.set).not.toHaveBeenCalled();
  });

  test('is clean again when the edit is undone', () => {
    const { form, editor } = bridged();
    const tracker = track(form);
    editor.change('xy');
    expect(tracker.dirty).toBe(true);
    editor.change('x');
    expect(tracker.dirty).toBe(false);
    tracker.stop();
  });

  describe.each([
    ['deserialize', deserialize, []],
    ['deserialize with events', (...a) => deserialize(a[0], a[1], { ...a[2], events: true })],
    ['fill', fill],
  ])('%s', (_, write, events = ['input', 'change']) => {
    test('sets the widget once', async () => {
      const { form, control, editor, heard } = bridged();
      editor.set.mockClear();
      expect(await write(form, { body: 'y' })).toEqual({ ...CLEAN, changed: [control] });
      expect(await write(form, { body: 'y' })).toEqual({ ...CLEAN, changed: [] });
      expect([editor.set.mock.calls, control.value, heard]).toEqual([[['y']], 'y', events]);
    });

    test('lists what the widget drops in altered, and the control follows', async () => {
      const { form, control } = bridged();
      const value = 'y<img src=a.png>';
      const { altered } = await write(form, { body: value });
      expect(altered).toEqual([{ name: 'body', value, actual: '<p>y</p>' }]);
      expect(control.value).toBe('<p>y</p>');
    });

    test.each([
      ['ignores it', () => {}, /old value/],
      [
        'throws halfway',
        (editor, html) => {
          editor.change(html === 'y' ? '' : html);
          if (html === 'y') throw new Error('No way');
        },
        /No way/,
      ],
    ])('rejects a value if the widget %s', async (_, set, reason) => {
      const { form, control, editor, heard } = bridged();
      editor.set.mockImplementation((html) => set(editor, html));
      expect(await write(form, { body: 'y' })).toEqual({
        ...CLEAN,
        changed: [],
        rejected: [{ name: 'body', value: 'y', reason: expect.stringMatching(reason) }],
      });
      expect([control.value, editor.html, heard]).toEqual(['x', '<p>x</p>', []]);
    });

    test('clears it and resets it when the data lacks it', async () => {
      const { form, control, editor } = bridged();
      await write(form, {}, { missing: 'clear' });
      expect([control.value, editor.html]).toEqual(['', '<p></p>']);
      await write(form, {}, { missing: 'reset' });
      expect([control.value, editor.html]).toEqual(['x', '<p>x</p>']);
    });

    test('reaches the widget through an input writer', async () => {
      const { form, editor } = bridged();
      const inputWriters = { default: (control, value) => (control.value = `${value}!`) };
      expect(await write(form, { body: 'y' }, { inputWriters })).toMatchObject(CLEAN);
      expect(editor.html).toBe('<p>y!</p>');
    });

    test('does not break into a composition', async () => {
      const { form, control, editor } = bridged();
      editor.element.dispatchEvent(new Event('compositionstart'));
      expect((await write(form, { body: 'y' })).rejected).toHaveLength(1);
      expect([control.value, editor.html]).toEqual(['x', '<p>x</p>']);
      editor.element.dispatchEvent(new Event('compositionend'));
      expect(await write(form, { body: 'y' })).toMatchObject(CLEAN);
    });
  });

  test.each(['before', 'after'])(
    'fill leaves it to a user who edits %s its write',
    async (when) => {
      const { form, control, editor } = bridged();
      const type = () => editor.change('typed');
      if (when === 'after') control.addEventListener('change', () => setTimeout(type));
      const filling = fill(form, { body: 'y' });
      if (when === 'before') type();
      expect((await filling).rejected).toMatchObject([{ reason: 'the user edited it meanwhile' }]);
      expect([control.value, editor.html]).toEqual(['<p>typed</p>', '<p>typed</p>']);
    },
  );

  test('a value that the page announces reaches the widget', () => {
    const { control, editor } = bridged();
    control.value = 'y';
    control.dispatchEvent(new Event('change'));
    expect([control.value, editor.html]).toEqual(['y', '<p>y</p>']);
  });

  test('a reset reaches the widget, whatever that does about it', async () => {
    const { form, control, editor, heard } = bridged();
    form.addEventListener('reset', () => setTimeout(() => editor.change('')));
    editor.change('y');
    form.reset();
    expect([control.value, editor.html]).toEqual(['x', '<p>x</p>']);
    await timers();
    expect([control.value, editor.html, heard]).toEqual(['x', '<p>x</p>', ['input']]);
  });

  test('a write that follows a reset at once stays', async () => {
    const { form, control, editor } = bridged();
    form.reset();
    deserialize(form, { body: 'y' });
    await timers();
    expect([control.value, editor.html]).toEqual(['y', '<p>y</p>']);
  });

  test("a submit's copy of the widget's spelling is undone", () => {
    const { form, control, editor } = bridged();
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      control.value = editor.html;
    });
    form.requestSubmit();
    expect(control.value).toBe('x');
  });

  test('an edit that is not announced yet is taken at a submit, and on leaving', () => {
    const { form, control, editor } = bridged();
    form.addEventListener('submit', (event) => event.preventDefault());
    editor.element.focus();
    editor.html = '<p>y</p>';
    form.requestSubmit();
    expect(control.value).toBe('<p>y</p>');
    editor.html = '<p>z</p>';
    editor.element.dispatchEvent(new FocusEvent('focusout'));
    expect(control.value).toBe('<p>z</p>');
  });

  test('an error goes to the widget, until an edit', () => {
    const { form, editor } = bridged();
    expect(showErrors(form, { body: 'Short' })).toEqual([]);
    expect(document.activeElement).toBe(editor.element);
    expect(editor.element.nextSibling.textContent).toBe('Short');
    editor.change('longer');
    expect(form.querySelector('[role=alert],[aria-invalid]')).toBe(null);
  });

  test('untying ends it both ways, and leaves a later bridge alone', () => {
    const { form, control, editor, untie } = bridged();
    untie();
    editor.change('y');
    deserialize(form, { body: 'z' });
    expect([control.value, editor.html, editor.listeners.size]).toEqual(['z', '<p>y</p>', 0]);

    const [second, third] = [editorAfter(control), editorAfter(control)];
    const untieSecond = bridge(control, second);
    bridge(control, third);
    untieSecond();
    deserialize(form, { body: 'w' });
    expect([second.html, third.html]).toEqual(['<p>z</p>', '<p>w</p>']);
  });

  describe('a widget that starts late', () => {
    test('gets what was written meanwhile, and nothing is dirty', async () => {
      const { form, control, editor } = page(markup('x'), 'x');
      let start;
      bridge(control, new Promise((resolve) => (start = resolve)));
      editor.element.contentEditable = 'true';
      expect(await fill(form, { body: 'y' })).toMatchObject(CLEAN);
      const tracker = track(form);
      start(editor);
      await timers();
      expect([editor.html, control.value, tracker.dirty]).toEqual(['<p>y</p>', 'y', false]);
      tracker.stop();
    });

    test('is not tied once it has been untied', async () => {
      const { control, editor } = page(markup('x'));
      bridge(control, Promise.resolve(editor))();
      await timers();
      expect([editor.html, editor.listeners.size]).toEqual(['<p></p>', 0]);
    });

    test('is reported if it fails to, and the control keeps its text', async () => {
      const reported = faults();
      const { control } = page(markup('x'));
      bridge(control, Promise.reject(new Error('No script')));
      await timers();
      expect(reported).toMatchObject([{ name: 'FormwireError', field: 'body' }]);
      expect(reported[0].message).toBe('The widget for "body" did not start: No script');
      expect(control.value).toBe('x');
    });

    test.each([
      ['throws', () => JSON.parse('')],
      ['ignores a value', () => {}],
    ])('and %s until then is reported, and catches up', async (_, set) => {
      const reported = faults();
      const { form, control, editor } = page(markup('x'));
      editor.set.mockImplementation(set);
      bridge(control, editor);
      await timers();
      expect(reported).toMatchObject([{ field: 'body' }]);
      editor.change('');
      expect((await fill(form, { body: 'y' })).rejected).toHaveLength(1);
      expect(control.value).toBe('x');

      editor.set.mockImplementation(editor.change);
      editor.change('');
      expect([control.value, editor.html, reported.length]).toEqual(['y', '<p>y</p>', 1]);
    });
  });

  test('the edits in a widget whose set always throws still count', async () => {
    const reported = faults();
    const { control, editor } = page(markup('x'));
    editor.set.mockImplementation(() => JSON.parse(''));
    bridge(control, editor);
    await timers();
    editor.change('typed');
    expect([control.value, reported.length]).toEqual(['<p>typed</p>', 1]);
  });

  test('a widget that renders later is filled, and its echo is no edit', async () => {
    const { form, control, editor } = bridged();
    editor.set.mockImplementation((html) => setTimeout(() => editor.change(html)));
    expect(await fill(form, { body: 'y' })).toMatchObject(CLEAN);
    expect([control.value, editor.html]).toEqual(['y', '<p>y</p>']);
  });

  test('a widget that drops a part of the first value changes nothing until an edit', async () => {
    const { control, editor, heard } = page(markup('x'), 'x');
    control.value = 'x<img src=a.png>';
    bridge(control, editor);
    await timers();
    expect([control.value, heard]).toEqual(['x<img src=a.png>', []]);
    editor.change('xy');
    expect([control.value, editor.html]).toEqual(['<p>xy</p>', '<p>xy</p>']);
  });

  test('a blank control takes the text that its widget starts with', () => {
    const { control, editor, heard } = page(markup(''), 'From the markup');
    bridge(control, editor);
    const html = '<p>From the markup</p>';
    expect([control.value, editor.html, heard]).toEqual([html, html, ['input']]);
  });

  test.each(['<p></p>', '[]'])('a blank that the widget spells %s stays blank', (blank) => {
    const { control, editor, heard } = page(markup(''));
    bridge(control, { ...editor, get: () => blank });
    expect([control.value, heard]).toEqual(['', []]);
  });

  test('after any steps, the control and the widget have the last text', async () => {
    const text = fc.constantFrom('', 'x', 'y', '<p>x</p>', '<p>z</p>');
    const step = fc.tuple(fc.constantFrom('type', 'write', 'reset', 'revert'), text);
    const bare = (html) => html.replace(/<.*?>/g, '');
    const holds = fc.asyncProperty(fc.array(step, { maxLength: 6 }), async (steps) => {
      const { form, control, editor } = bridged();
      const tracker = track(form);
      for (const [action, value] of steps) {
        if (action === 'type') editor.change(value);
        else if (action === 'write') deserialize(form, { body: value });
        else if (action === 'revert') await tracker.revert();
        else await timers(form.reset());
        const isBack = action.startsWith('re');
        const wanted = isBack ? 'x' : bare(value);
        expect([bare(control.value), bare(editor.html)]).toEqual([wanted, wanted]);
        if (isBack || wanted !== 'x') expect(tracker.dirty).toBe(!isBack);
      }
      tracker.stop();
    });
    await fc.assert(holds, { seed: 1, numRuns: 25 });
  });
});

test('what the user typed before the bridge came is kept', () => {
  const { control, editor } = page(CONTROLS.textarea('x'), 'x and more');
  editor.element.focus();
  bridge(control, editor);
  expect([control.value, editor.html]).toEqual(['<p>x and more</p>', '<p>x and more</p>']);
});

test.each([
  ['<textarea name=a hidden></textarea><div><div contenteditable></div></div>', 1],
  ['<textarea name=a style="display:none"></textarea><div><textarea></textarea></div>', 1],
  ['<textarea name=a></textarea><div><div contenteditable></div></div>', 0],
  ['<textarea name=a hidden></textarea><div><textarea name=b></textarea></div>', 0],
  ['<input type=hidden name=a><div><div contenteditable></div></div>', 0],
])('with no bridge, deserialize writes %s, and rejects %i', (markup, count) => {
  const form = render(markup);
  const { rejected } = deserialize(form, { a: 'x' });
  expect([form.firstChild.value, rejected.length]).toEqual(['x', count]);
});

test('a select gets an option for what its widget holds', () => {
  const { form, control, editor } = page('<select name=a hidden><option>x<option>y</select>');
  const get = () => editor.html.slice(3, -4);
  bridge(control, { ...editor, get });
  deserialize(form, { a: 'y' });
  expect(get()).toBe('y');
  editor.change('new');
  expect(serialize(form)).toBe('a=new');
});

test.each([
  ['x', '<p>x</p>', true],
  ['<b>é & a</b>', '<p><strong>&eacute;&nbsp;&amp; a</strong></p>', true],
  ['1234.50', '1234.5', true],
  ['100.00', '100', true],
  ['a < b', '<p>a &lt; b</p>', true],
  ['100', '1', false],
  ['-5', '5', false],
  ['12.345', '12.35', false],
  ['日本', '日米', false],
  ['<p><u>x</u></p>', '<p>x</p>', false],
  ['<a href="/a">x</a>', '<p>x</p>', false],
])('%s shown as %s is a respelling: %s', (value, shows, isSame) => {
  const { form, control, editor } = page(CONTROLS.textarea(''));
  bridge(control, { ...editor, set: (text) => (editor.html = text && shows) });
  const { altered } = deserialize(form, { body: value });
  expect([control.value, altered.length]).toEqual(isSame ? [value, 0] : [shows, 1]);
});

test('a wrong call says what is wrong', () => {
  const form = render('<input type=checkbox><div><input name=sum></div><input type=hidden name=a>');
  const [box, sum, hidden] = form.querySelectorAll('input');
  const widget = editorAfter(hidden);
  expect(() => bridge(null, widget)).toThrow(/a textarea.*received null/);
  expect(() => bridge(box, widget)).toThrow(/checkbox/);
  expect(() => bridge(hidden)).toThrow(/the element of the widget for "a"/);
  expect(() => bridge(hidden, { ...widget, set: 1 })).toThrow(/a function set .* "a"/);
  for (const element of [sum, sum.parentNode]) {
    expect(() => bridge(sum, { ...widget, element })).toThrow(/"sum".*hidden input/);
  }
});
