import { useHotkeys, type HotkeyItem } from '@mantine/hooks';

/** These keep their own shortcuts. A filter is an input too, but has no text to undo. */
const OWN_SHORTCUTS =
  'textarea, input:not([type=radio], [type=checkbox], [readonly]), [aria-modal=true] *';

/** Shortcuts that work wherever the focus is, except in a text field or a dialog. */
export function useShortcuts(actions: Record<string, () => void>): void {
  const hotkeys = Object.entries(actions).map(([keys, action]): HotkeyItem => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.target instanceof Element && event.target.matches(OWN_SHORTCUTS)) return;
      event.preventDefault();
      action();
    };
    return [keys, onKey, { preventDefault: false }];
  });
  useHotkeys(hotkeys, []);
}
