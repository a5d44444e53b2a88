import { enhance } from 'formwire/submit';

const form = document.forms.upload;
const progress = document.getElementById('progress');
const result = document.getElementById('result');

// An answer is about the last upload, so it goes when the next one is begun.
form.oninput = form.onsubmit = () => {
  progress.value = 0;
  result.replaceChildren();
};

enhance(form, {
  onProgress: ({ loaded, total }) => (progress.value = loaded / total),
  onSuccess: async (response) =>
    (result.textContent = JSON.stringify(await response.json(), null, 2)),
});
