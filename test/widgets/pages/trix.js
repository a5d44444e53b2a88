import 'trix';
import { rendered } from './profile.js';

export async function mount(stage, editorFirst) {
  const parts = [
    '<input type=hidden id=source name=body value="<div>Hello <strong>you</strong></div>">',
    '<trix-editor input=source></trix-editor>',
  ];
  await customElements.whenDefined('trix-editor');
  stage.innerHTML = `<form>${(editorFirst ? parts.reverse() : parts).join('')}</form>`;
  await rendered();
  const element = stage.querySelector('trix-editor');
  return {
    state: () => element.editor.getDocument().toString().trim(),
    shown: () => element.textContent,
  };
}
