/** The button that was last clicked, and where. A browser keeps this to itself. */
export let lastClick: { button?: HTMLInputElement; x?: number; y?: number } = {};

export function recordClick(event: MouseEvent): void {
  const button = (event.composedPath() as HTMLInputElement[]).find(
    ({ type }) => type === 'submit' || type === 'image',
  );
  // A click by keyboard or script has no detail, and no position.
  if (button) {
    lastClick = event.detail ? { button, x: event.offsetX, y: event.offsetY } : { button };
  }
}
