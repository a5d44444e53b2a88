import { hold, pick, valuesIn } from './pick.ts';
import type { Preset } from '../preset.ts';

interface TomSelect {
  wrapper: HTMLElement;
  items: string[];
  options: Record<string, unknown>;
  settings: { create: unknown; mode?: string; delimiter: string };
  createItem(text: string): boolean;
  setValue(values: string[], silent: boolean): void;
}

const widgetOf = (element: Element): TomSelect | undefined =>
  (element as { tomselect?: TomSelect }).tomselect;

/**
 * Writes selects and inputs through their Tom Select, and shows errors there.
 *
 * @example
 * await fill(form, { country: 'FR' }, forTomSelect);
 */
export const forTomSelect: Preset = {
  inputWriters: {
    default(element, data, next, call) {
      const widget = widgetOf(element);
      if (!widget) return next();
      const { create, mode, delimiter } = widget.settings;
      const multiple = mode === 'multi';
      const values = valuesIn(data, multiple && element.localName === 'input' ? delimiter : '');
      const options = create ? undefined : Object.keys(widget.options);
      const holder = {
        get: () => widget.items.filter(Boolean),
        set(texts: string[]) {
          const unknown = texts.filter((text) => !(text in widget.options));
          // A full widget creates no item.
          if (unknown.length) widget.setValue([], true);
          for (const text of unknown) widget.createItem(text);
          widget.setValue(texts, !call.events);
        },
      };
      hold(holder, pick(values, { options, multiple }, call), call);
    },
  },
  standIns: { default: (element, next) => widgetOf(element)?.wrapper ?? next() },
};
