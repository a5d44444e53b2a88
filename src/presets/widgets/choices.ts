import { hold, pick, valuesIn } from './pick.ts';
import type { Preset } from '../preset.ts';

/** The part of a Choices instance that the preset uses. */
interface Choices {
  passedElement: { element: Element };
  containerOuter: { element: Element };
  config: { delimiter: string };
  getValue(valuesOnly: true): unknown;
  removeActiveItems(): unknown;
  setChoiceByValue(values: string[]): unknown;
  setValue(values: string[]): unknown;
}

/**
 * Writes selects and inputs through these instances of Choices, and shows errors there. An element
 * does not lead to its instance, so they are passed in.
 *
 * @example
 * await fill(form, { country: 'FR' }, forChoices(new Choices('#country')));
 */
export function forChoices(...instances: Choices[]): Preset {
  const widgetOf = (element: Element): Choices | undefined =>
    instances.find(({ passedElement }) => passedElement.element === element);

  return {
    inputWriters: {
      default(element, data, next, call) {
        const widget = widgetOf(element);
        if (!widget) return next();
        const select = 'options' in element ? element : undefined;
        const options = select && Array.from(select.options, ({ value }) => value);
        const values = valuesIn(data, select ? '' : widget.config.delimiter);
        const holder = {
          get: () => valuesIn(widget.getValue(true)).map(String),
          set(texts: string[]) {
            widget.removeActiveItems();
            if (!select) widget.setValue(texts);
            // With nothing chosen, a single select goes back to its placeholder.
            else widget.setChoiceByValue(texts.length || select.multiple ? texts : ['']);
          },
        };
        hold(holder, pick(values, { options, multiple: select?.multiple ?? true }, call), call);
      },
    },
    standIns: { default: (element, next) => widgetOf(element)?.containerOuter.element ?? next() },
  };
}
