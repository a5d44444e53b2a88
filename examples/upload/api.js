import { readForm } from 'formwire/node';

const limits = { files: 10, fileSize: 5_000_000 };
const TOO_LARGE = 'That is too much to upload. Choose up to 10 files, of up to 5 MB each.';

export async function uploadApi(request) {
  let body;
  try {
    body = await readForm(request, { limits });
    const { title, files = [] } = body.json().album;
    return { json: { title, files: files.map(({ name, size }) => ({ name, size })) } };
  } catch (error) {
    // The error's own message is written for a developer.
    if (error.code === 'too-large') return { status: 413, json: { message: TOO_LARGE } };
    throw error;
  } finally {
    await body?.cleanup();
  }
}
