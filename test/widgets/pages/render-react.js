import { createElement as h, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { rendered } from './profile.js';

export function renderReact(stage, Component) {
  createRoot(stage).render(h(StrictMode, null, h(Component)));
  return rendered();
}
