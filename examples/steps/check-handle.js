// Asks the server whether a handle is free, and tells the user how that is going.
const field = document.forms.shop.elements.handle;
const status = document.getElementById('checking');

field.addEventListener('input', () => (status.textContent = ''));

export async function checkHandle(handle, { signal }) {
  function tell(text) {
    if (field.value === handle) status.textContent = text;
  }

  tell('Checking the handle…');
  try {
    const response = await fetch(`/api/handle?${new URLSearchParams({ handle })}`, { signal });
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    const { message } = await response.json();
    tell('');
    return message;
  } catch (error) {
    tell('The handle could not be checked. You can go on: it is checked again at the end.');
    // A check that throws blocks nothing, and is asked again.
    throw error;
  }
}
