// Keeping each `<form data-formwire>` connected while it is in the page.
import { mistake } from '../data/arguments.ts';
import { builtIn, checkForm, descendants, invoke } from '../form/surface.ts';

/** Options for every form, or a function that gives those of one. */
export type Configured<Options> = Options | ((form: HTMLFormElement) => Options | undefined);

export interface MarkedForms<Options, Made> {
  /** Connects the forms that there are, and those that come later. */
  watch: () => void;
  configure: (options: Configured<Options>) => void;
  connectionOf: (form: HTMLFormElement) => Made | undefined;
}

const MARKED = 'form[data-formwire]';

const wordsOf = (form: HTMLFormElement): string | null =>
  builtIn(form, 'isConnected') ? invoke(form, 'getAttribute', 'data-formwire') : null;

/** The marked forms that a node is or holds. */
const formsIn = (node: Node): Element[] =>
  'querySelectorAll' in node
    ? [
        ...(builtIn(node, 'nodeType') === 1 && invoke(node as Element, 'matches', MARKED)
          ? [node as Element]
          : []),
        ...descendants(node, MARKED),
      ]
    : [];

/** `connect` makes what a form's words ask for, if anything. */
export function markedForms<Options extends object, Made extends { stop: () => void }>(
  connect: (form: HTMLFormElement, words: string[], given: Partial<Options>) => Made | undefined,
): MarkedForms<Options, Made> {
  /** Each connection, and the words that it was made for. */
  const connections = new Map<HTMLFormElement, [Made | undefined, string]>();
  let configuration: Configured<Partial<Options>> = {};

  function disconnect(form: HTMLFormElement): void {
    connections.get(form)?.[0]?.stop();
    connections.delete(form);
  }

  /** Gives a form the connection that its attribute asks for, or none. */
  function update(form: HTMLFormElement): void {
    const words = wordsOf(form);
    if (words === (connections.get(form)?.[1] ?? null)) return;
    disconnect(form);
    if (words === null) return;
    const given = typeof configuration === 'function' ? configuration(form) : configuration;
    connections.set(form, [connect(form, words.split(/\s+/), given ?? {}), words]);
  }

  /** The forms that have gone are stopped first, so that they can hand their unsaved changes over. */
  function updateAll(found: Element[]): void {
    for (const form of new Set([...connections.keys(), ...(found as HTMLFormElement[])])) {
      // One form's mistake is reported, and leaves the others connected.
      void new Promise(() => update(form));
    }
  }

  return {
    watch() {
      const observer = new MutationObserver((records) =>
        updateAll(
          records.flatMap(({ attributeName, target, addedNodes }) =>
            (attributeName ? [target] : [...addedNodes]).flatMap(formsIn),
          ),
        ),
      );
      observer.observe(document, {
        subtree: true,
        childList: true,
        attributeFilter: ['data-formwire'],
      });
      updateAll(formsIn(document));
    },
    configure(options) {
      if (Object(options) !== options) throw mistake('options, or a function of the form', options);
      configuration = options;
      const forms = [...connections.keys()];
      forms.forEach(disconnect);
      updateAll(forms);
    },
    connectionOf(form) {
      checkForm(form);
      updateAll([form]);
      return connections.get(form)?.[0];
    },
  };
}
