// The tests' eyes in a page. It is the page's first script.
(() => {
  /** Adds to a list that outlasts the page. */
  function note(list, item) {
    sessionStorage[list] = JSON.stringify([...noted(list), item]);
  }
  const noted = (list) => JSON.parse(sessionStorage[list] ?? '[]');

  addEventListener('error', ({ message }) => note('errors', message));
  addEventListener('unhandledrejection', ({ reason }) => note('errors', String(reason)));
  addEventListener('beforeunload', (event) =>
    addEventListener('pagehide', () => event.defaultPrevented && note('asked', event.type), {
      once: true,
    }),
  );

  const all = (css, root = document) => [...Document.prototype.querySelectorAll.call(root, css)];
  const isSeen = (element) => element.checkVisibility({ visibilityProperty: true });
  const nameOf = (element) => element.getAttribute('aria-label') ?? element.textContent.trim();
  const frame = () => document.querySelector('iframe');

  function matching({ css, label, button, inFrame }) {
    const root = inFrame ? frame().contentDocument : document;
    if (css) return all(css, root);
    if (button) return all('button', root).filter((each) => nameOf(each) === button);
    return all('label', root)
      .filter((each) => nameOf(each).startsWith(label))
      .map(({ control }) => control);
  }

  function find(target) {
    const element = matching(target).at(target.at ?? 0);
    if (!element) throw new Error(`There is no ${JSON.stringify(target)}.`);
    return element;
  }

  /** The middle of an element in its own window, if a click there would reach it. */
  function middleOf(element) {
    const { x, y, width, height } = element.getBoundingClientRect();
    const point = [Math.round(x + width / 2), Math.round(y + height / 2)];
    const hit = Document.prototype.elementFromPoint.call(element.ownerDocument, ...point);
    return element.contains(hit) ? point : undefined;
  }

  function aim(target) {
    const element = find(target);
    element.scrollIntoView({ block: 'center' });
    const point = middleOf(element);
    if (!point) throw new Error(`${JSON.stringify(target)} cannot be clicked.`);
    const { x, y } = target.inFrame ? frame().getBoundingClientRect() : { x: 0, y: 0 };
    return [Math.round(x + point[0]), Math.round(y + point[1])];
  }

  function focus(target) {
    const element = find(target);
    if (target.inFrame) frame().contentWindow.focus();
    element.focus();
    if (!element.matches(':focus')) throw new Error(`${JSON.stringify(target)} takes no focus.`);
    return element;
  }

  /** Replaces a control's text as a paste would, with the browser's own events. */
  function fill(target, text) {
    const element = focus(target);
    const command = (...args) =>
      Document.prototype.execCommand.call(element.ownerDocument, ...args);
    if (element.select) element.select();
    else getSelection().selectAllChildren(element);
    if (text) command('insertText', false, text);
    else command('delete');
  }

  function setAndTell(target, properties) {
    const element = Object.assign(find(target), properties);
    for (const type of ['input', 'change'])
      element.dispatchEvent(new Event(type, { bubbles: true }));
  }

  function attach(target, files) {
    const transfer = new DataTransfer();
    for (const [name, size] of files) transfer.items.add(new File([new Uint8Array(size)], name));
    setAndTell(target, { files: transfer.files });
  }

  /** The rules of axe-core that the page breaks, each with its first element. */
  async function faults() {
    if (!window.axe) {
      const script = Object.assign(document.createElement('script'), { src: '/test/axe.js' });
      await new Promise((resolve) => (document.head.appendChild(script).onload = resolve));
    }
    const { violations } = await window.axe.run({ iframes: false, resultTypes: ['violations'] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  }

  /** No driver can change WebKit's preference, so this turns on the rules that wait for it. */
  function darken() {
    const rulesOf = ({ cssRules }) =>
      [...cssRules].flatMap((rule) => (rule.styleSheet ? rulesOf(rule.styleSheet) : rule));
    const dark = [...document.styleSheets]
      .flatMap(rulesOf)
      .filter(({ conditionText }) => conditionText === '(prefers-color-scheme: dark)');
    if (!dark.length) throw new Error('The page has no dark colours.');
    for (const { media } of dark) media.mediaText = 'all';
    document.documentElement.style.colorScheme = 'dark';
  }

  window.probe = {
    noted,
    aim,
    fill,
    attach,
    faults,
    darken,
    focus: (target) => void focus(target),
    choose: (target, selectedIndex) => setAndTell(target, { selectedIndex }),
    read: (target, property) => find(target)[property],
    isInSight: (target) =>
      !!middleOf(find(target)) && find(target).checkVisibility({ opacityProperty: true }),
    texts: (target) =>
      matching(target)
        .filter(isSeen)
        .map(({ textContent }) => textContent),
    errors: () =>
      Object.fromEntries(
        all('[data-error-for]:not(:empty)').map((slot) => [
          slot.dataset.errorFor,
          slot.textContent,
        ]),
      ),
    focused: () => document.activeElement.name || document.activeElement.id,
    busyNote: () => getComputedStyle(document.forms[0], '::after').content,
  };
})();
