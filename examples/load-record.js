// Fetches the record that a page edits. #loading shows the wait, or a failure and a way to try again.
const loading = document.getElementById('loading');
const [message, retry] = loading.children;

async function fetchJson(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

export async function loadRecord(url) {
  try {
    const record = await fetchJson(url);
    loading.hidden = true;
    return record;
  } catch {
    message.textContent = 'This could not be loaded.';
    message.className = 'error';
    retry.hidden = false;
    await new Promise((resolve) => (retry.onclick = resolve));
    message.textContent = 'Loading…';
    message.className = '';
    return loadRecord(url);
  }
}
