import { enhance } from 'formwire/submit';

enhance(document.forms[0], {
  validateOn: 'blur',
  onSuccess: async (response) =>
    (document.getElementById('status').textContent = await response.json()),
});
