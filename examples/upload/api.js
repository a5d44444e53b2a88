import { readForm } from 'formwire/node';

export async function uploadApi(request) {
  const body = await readForm(request);
  try {
    const { title, files = [] } = body.json().album;
    return { json: { title, files: files.map(({ name, size }) => ({ name, size })) } };
  } finally {
    await body.cleanup();
  }
}
