// Each page of the guard's site asks the test for its next step, as these browsers have no driver.
import { connectionOf } from '../../src/auto/guard-script.ts';

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const violations = [];
let isCached = false;

const STEPS = {
  go: (url) => location.assign(url),
  reload: () => location.reload(),
  back: () => history.back(),
  post: () => document.querySelector('#save').click(),
  forget: () => (localStorage.clear(), sessionStorage.clear()),
  restore: () =>
    [...document.querySelectorAll('button')].find((each) => each.textContent === 'Restore').click(),
  // It is the one way in which a script gets a browser to fire a real `input`.
  type(text) {
    const { title } = document.forms[0].elements;
    title.focus();
    title.select();
    document.execCommand('insertText', false, text);
  },
  async look() {
    const form = document.querySelector('[data-formwire]');
    const guard = form && connectionOf(form);
    await guard?.ready;
    return {
      ...guard?.state,
      heading: document.querySelector('h1').textContent,
      title: form?.elements.title.value,
      notice: !!document.querySelector('[data-formwire-notice] button'),
      stored: localStorage.length,
      hasStatus: !!performance.getEntriesByType('navigation')[0].responseStatus,
      isCached,
      violations,
    };
  },
};

/** A request that is under way would keep a page out of the cache, so it leaves with none. */
async function follow() {
  for (;;) {
    const { name, argument, leaves } = await (await fetch('/step', { method: 'POST' })).json();
    if (leaves) return void setTimeout(STEPS[name], 50, argument);
    if (!name) await sleep(20);
    else {
      const result = await (async () => STEPS[name](argument))().catch(String);
      await (await fetch('/done', { method: 'POST', body: JSON.stringify({ result }) })).text();
    }
  }
}

addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));
addEventListener('error', ({ message }) => violations.push(message));
addEventListener('pageshow', ({ persisted }) => {
  isCached = persisted;
  setTimeout(follow, 50);
});
// A widget that starts at `load`, and tells of it as the user's edit would.
addEventListener('load', () => {
  const size = document.forms[0]?.elements.size;
  if (!size) return;
  size.value = 'set up';
  size.dispatchEvent(new Event('input', { bubbles: true }));
});
