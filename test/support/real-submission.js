let frame;

/**
 * Has the browser itself submit `form` into a frame, by `send` (default: `requestSubmit()`), and
 * resolves to what the echo server received. The form's action must lead to that server.
 */
export function realSubmission(form, send) {
  frame ??= document.body.appendChild(
    Object.assign(document.createElement('iframe'), { name: 'echo' }),
  );
  // Controls may hide the form's own methods.
  const { setAttribute, requestSubmit } = HTMLFormElement.prototype;
  setAttribute.call(form, 'target', 'echo');
  setAttribute.call(form, 'novalidate', '');
  return new Promise((resolve, reject) => {
    const timer = setTimeout(reject, 30_000, new Error('The form was not submitted.'));
    frame.onload = () => {
      const text = frame.contentDocument.body.textContent;
      if (!text) return;
      clearTimeout(timer);
      resolve(JSON.parse(text));
    };
    if (send) send();
    else requestSubmit.call(form);
  });
}
