import { readForm } from 'formwire/node';
import { Shop } from './schema.js';

const handles = new Set(['coffee']);

const refusalOf = (handle) => (handles.has(handle) ? 'This handle is taken.' : undefined);

export function handleApi(request, { searchParams }) {
  return { json: { message: refusalOf(searchParams.get('handle')) } };
}

export async function shopApi(request) {
  const { value, issues } = await Shop.parse(await readForm(request, { limits: { files: 0 } }));
  if (issues) return { status: 422, json: { issues } };
  // Someone else may have taken the handle since the page asked.
  const message = refusalOf(value.handle);
  if (message) return { status: 422, json: { issues: [{ path: ['handle'], message }] } };
  handles.add(value.handle);
  return { status: 201, json: `${value.name} is open, as @${value.handle}.` };
}
