import Tagify from '@yaireo/tagify';
import '@yaireo/tagify/dist/tagify.css';
import { rendered } from './profile.js';

export async function mount(stage) {
  stage.innerHTML = '<form><input name=json value=a><input name=plain value=a></form>';
  const { json, plain } = stage.firstChild.elements;
  const originalInputValueFormat = (tags) => tags.map(({ value }) => value).join();
  const widgets = [new Tagify(json), new Tagify(plain, { originalInputValueFormat })];
  await rendered();
  return {
    state: () => widgets.map((widget) => widget.value.map(({ value }) => value)),
    shown: () =>
      [...stage.querySelectorAll('tags')].map((box) =>
        [...box.querySelectorAll('tag')].map((tag) => tag.textContent.trim()),
      ),
  };
}
