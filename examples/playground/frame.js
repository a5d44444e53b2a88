const SHELL = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self' 'unsafe-inline'; form-action 'none'">
<link rel="stylesheet" href="/controls.css">
<body style="display: flow-root; padding: 3px; background: var(--card)">`;

const POLL_MS = 200;

/** Sets up the frame that holds the edited HTML. `onEdit` gets the submitter, if there is one. */
export async function openFrame(frame, onEdit) {
  frame.srcdoc = SHELL;
  await new Promise((resolve) => frame.addEventListener('load', resolve, { once: true }));
  const { body } = frame.contentDocument;

  let heard = false;
  body.addEventListener('ping', () => (heard = true));
  body.dispatchEvent(new Event('ping'));
  // WebKit calls no listener at all in a frame that may not run scripts.
  if (!heard) setInterval(() => document.activeElement === frame && onEdit(), POLL_MS);

  body.addEventListener('input', () => onEdit());
  body.addEventListener('reset', () => setTimeout(onEdit));
  body.addEventListener(
    'click',
    (event) => event.composedPath().some(({ href }) => href) && event.preventDefault(),
  );
  body.addEventListener('submit', (event) => {
    event.preventDefault();
    onEdit(event.submitter);
  });
  new ResizeObserver(() => (frame.style.height = `${body.offsetHeight}px`)).observe(body);

  return {
    show: (html) => (body.innerHTML = html),
    root: () => body.querySelector('form') ?? body,
  };
}
