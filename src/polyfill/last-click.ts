/** The button that was last clicked, and where. A browser keeps this to itself. */
export const lastClick: { button?: HTMLInputElement; x?: number; y?: number } = {};

export function recordClick(event: MouseEvent): void {
  const button = (event.composedPath() as HTMLInputElement[]).find(
    ({ type }) => type === 'submit' || type === 'image',
  );
  // A click by keyboard or script has no detail, and no position.
  const { offsetX: x, offsetY: y } = event.detail ? event : { offsetX: 0, offsetY: 0 };
  if (button) Object.assign(lastClick, { button, x, y });
}
