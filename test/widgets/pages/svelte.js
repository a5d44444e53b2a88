import * as svelte from 'svelte';
import { rendered, shown } from './profile.js';
import Profile from './Profile.svelte';

export async function mount(target) {
  const { snapshot } = svelte.mount(Profile, { target });
  await rendered();
  return { state: snapshot, shown };
}
