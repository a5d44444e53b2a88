// Hearing all that moves a value between a control and a widget that has started.
import type { Bridge } from '../form/bridged.ts';
import { fireLeave } from '../form/leave.ts';
import { on } from '../form/listen.ts';
import { assignValue, type Control } from './control.ts';
import { messageOf, reportFault } from './fault.ts';
import { eventTargetsOf, focusIn, hasFocus } from './focus.ts';
import { onFormEvents } from './form-events.ts';
import { synchronize } from './sync.ts';
import type { Widget } from './widget.ts';

export interface Tie extends Pick<Bridge, 'afterWrite' | 'edits'> {
  element: Element;
  untie(): void;
}

export function tie(control: Control, widget: Widget, defaultValue: () => string): Tie {
  const { element } = widget;
  const sync = synchronize(control, widget);
  let isTied = true;
  let isComposing = false;
  /** The resets under way. Many widgets answer one by themselves, and that is no edit. */
  let resets = 0;

  function changed(): void {
    if (isTied && !resets) sync.pull();
  }

  function onSubmit(): () => void {
    // A widget may announce its changes after a pause, and Enter comes before that.
    if (hasFocus(element)) changed();
    const textarea = control.localName === 'textarea' ? control : undefined;
    const markup = textarea?.textContent ?? '';
    return () => {
      // Editors copy their value into the control at a submit, and some into its default too.
      if (textarea && textarea.textContent !== markup) textarea.textContent = markup;
      sync.undoCopy();
    };
  }

  function onReset(event: Event): () => void {
    resets++;
    return () => {
      if (!event.defaultPrevented) {
        assignValue(control, defaultValue());
        sync.follow();
      }
      // The browser resets the widget's own inputs after the event, and the widget may be later still.
      setTimeout(() => {
        resets--;
        if (isTied && (!event.defaultPrevented || sync.hasDrifted())) sync.redraw();
      });
    };
  }

  function onEnter({ target }: Event): void {
    sync.catchUp();
    // An error gives the focus to the element, which may be only the frame around the text.
    if (target === element && element.getAttribute('tabindex') === '-1') focusIn(element);
  }

  function onLeave(event: Event): void {
    if (element.contains((event as FocusEvent).relatedTarget as Node | null)) return;
    isComposing = false;
    changed();
    if (!element.contains(control)) fireLeave(control);
  }

  function afterWrite(): string | undefined {
    if (isComposing) return sync.undoWrite() ? 'the user is typing in its widget' : undefined;
    const failure = sync.push();
    return failure && `its widget did not take it: ${messageOf(failure.error)}`;
  }

  const unsubscribe = widget.subscribe(changed);
  const stops = [
    on(control, ['input', 'change'], () => sync.follow()),
    // A label clicks its control, which cannot take the focus.
    on(control, ['click'], ({ isTrusted }) => isTrusted && focusIn(element)),
    ...eventTargetsOf(element).flatMap((target) => [
      on(target, ['focusin'], onEnter),
      on(target, ['focusout'], onLeave),
      on(target, ['compositionstart'], () => (isComposing = true), true),
      on(target, ['compositionend'], () => (isComposing = false), true),
    ]),
    onFormEvents(control, (event) => (event.type === 'submit' ? onSubmit() : onReset(event))),
  ];

  // A widget that renders in a later task gets a second try.
  if (sync.catchUp()) {
    setTimeout(() => {
      const failure = isTied && sync.catchUp();
      if (failure) reportFault(control, "does not show its control's value", failure.error);
    });
  }

  return {
    element,
    get edits() {
      return sync.edits;
    },
    afterWrite,
    untie() {
      isTied = false;
      for (const stop of stops) stop();
      if (typeof unsubscribe === 'function') (unsubscribe as () => void)();
    },
  };
}
