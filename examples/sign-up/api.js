import { readForm } from 'formwire/node';

export async function signUpApi(request) {
  const { email } = (await readForm(request, { limits: { files: 0 } })).json();
  if (email !== 'ada@example.org') return { json: `Welcome, ${email}.` };
  return {
    status: 422,
    json: { message: 'Invalid.', errors: { email: ['This address is taken.'] } },
  };
}
