// Importing this connects each `<form data-formwire>`, now and later. On a server it does nothing.
import { hearClearMarks } from '../state/drafts/clear.ts';
import { formsIn, updateAll } from './forms.ts';

export { configure, connectionOf } from './forms.ts';

function start(): void {
  const observer = new MutationObserver((records) =>
    updateAll(
      records.flatMap(({ attributeName, target, addedNodes }) =>
        (attributeName ? [target] : [...addedNodes]).flatMap(formsIn),
      ),
    ),
  );
  observer.observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: ['data-formwire'],
  });
  // A page with a way to sign out need not have a form with a draft.
  hearClearMarks(document);
  updateAll(formsIn(document));
}

// A form must be parsed whole, and the importer may be about to call `configure`.
if (typeof document === 'object') {
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', start);
  else queueMicrotask(start);
}
