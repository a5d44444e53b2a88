import { handleSubmit, submit } from 'formwire/submit';

const form = document.getElementById('upload');
const progress = document.getElementById('progress');
const say = (text) => (document.getElementById('result').textContent = text);

async function upload(_, { submitter }) {
  const onProgress = ({ loaded, total }) => (progress.value = loaded / total);
  const response = await submit(form, { submitter, onProgress });
  say(JSON.stringify(await response.json(), null, 2));
}

handleSubmit(form, upload, { onError: ({ message }) => say(message) });
