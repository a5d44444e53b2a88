let stage;

/** Puts markup in the page, in place of the last call's, and returns its container. */
export function mount(html) {
  stage?.remove();
  stage = document.body.appendChild(document.createElement('div'));
  stage.innerHTML = html;
  return stage;
}

/** Mounts controls inside one form, unless they bring their own, and returns the first form. */
export function render(html) {
  return mount(html.includes('<form') ? html : `<form>${html}</form>`).querySelector('form');
}

/** Chooses files in a file input. */
export function choose(input, ...files) {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  input.files = transfer.files;
}
