import { createElement as h, useEffect, useRef, useState } from 'react';
import { fill } from '../../../src/index.ts';
import { profileComponent } from './hooks-profile.js';
import { shown } from './profile.js';
import { renderReact } from './render-react.js';

export async function mount(stage, record) {
  let latest;
  const Profile = profileComponent({ h, useEffect, useRef, useState }, (state) => (latest = state));
  function Page() {
    const ref = useRef(null);
    useEffect(() => {
      if (record) fill(ref.current.firstChild, record);
    }, []);
    return h('div', { ref }, h(Profile));
  }
  await renderReact(stage, Page);
  return { state: () => latest, shown };
}
