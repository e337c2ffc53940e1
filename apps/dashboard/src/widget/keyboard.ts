import type { HostPage } from './host-page.js';

/** Escape is theirs first: it closes a question, a menu or a list, or ends the editing of a cell. */
const OPEN_LAYER =
  '[role="dialog"], [role="menu"], [data-expanded]:focus, [aria-expanded="true"]:focus';
const CELL_EDITOR = '[role="grid"] :is(input, textarea):focus';
const CONTROL = 'a[href], button, input, select, textarea, [tabindex]';

/** Keys that are pressed in a frame never reach the dialog around it. */
export function followKeyboard(host: HostPage, onEscape: () => void): void {
  addEventListener(
    'keydown',
    ({ key, repeat, isComposing }) => {
      if (key !== 'Escape' || repeat || isComposing) return;
      if (!document.querySelector(`${OPEN_LAYER}, ${CELL_EDITOR}`)) setTimeout(onEscape);
    },
    { capture: true },
  );
  host.on('focusLast', () => {
    Array.from(document.querySelectorAll<HTMLElement>(CONTROL))
      .findLast((each) => each.tabIndex >= 0 && each.offsetParent && !each.matches(':disabled'))
      ?.focus();
  });
}
