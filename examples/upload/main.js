import { enhance } from 'formwire/submit';

const progress = document.getElementById('progress');
const result = document.getElementById('result');

enhance(document.forms.upload, {
  onProgress: ({ loaded, total }) => (progress.value = loaded / total),
  onSuccess: async (response) =>
    (result.textContent = JSON.stringify(await response.json(), null, 2)),
});
