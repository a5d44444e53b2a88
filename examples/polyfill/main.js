import 'formwire/polyfill';

document.getElementById('post').addEventListener('submit', (event) => {
  event.preventDefault();
  const formData = new FormData(event.target, event.submitter);
  document.getElementById('result').textContent = new URLSearchParams(formData);
});
