// What the tests of submits in a real browser share.

export const slot = (name, message = '') => `<p data-error-for="${name}">${message}</p>`;

export const post = (html, rest = '') =>
  `<form method=post ${rest}>${html}<button id=save>Save</button></form>`;

export const SLOTS =
  "[...document.querySelectorAll('[data-error-for]')].map((slot) => slot.textContent)";
export const STATE = 'form.dataset.state';

/** An answer for `livePages` that is no JSON. */
export const reply = (status, body, headers) => (_, response) =>
  void response.writeHead(status, { 'content-type': 'text/html', ...headers }).end(body);

/** Redirects each POST, and has `then` answer the GET. */
export const redirect =
  (location, then, status = 303) =>
  (request, response) =>
    request.url.startsWith('/next') ? then(request, response) : [status, {}, { location }];

/** An answer that waits until `release` gives it. */
export function held() {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  return { answer: () => released, release };
}
