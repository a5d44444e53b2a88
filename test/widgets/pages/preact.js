import { h, render } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { profileComponent } from './hooks-profile.js';
import { rendered, shown } from './profile.js';

export async function mount(stage) {
  let latest;
  const Profile = profileComponent({ h, useEffect, useRef, useState }, (state) => (latest = state));
  render(h(Profile), stage);
  await rendered();
  return { state: () => latest, shown };
}
