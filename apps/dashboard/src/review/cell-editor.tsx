import { useRef, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import classes from './review-grid.module.css';

interface CellEditorProps {
  label: string;
  initial: string;
  style: CSSProperties;
  /** Gives no text if the edit was called off. `key` is the one that ended it, if any did. */
  onDone: (text: string | undefined, key?: KeyboardEvent) => void;
}

/** A text area, since an input would drop a cell's line breaks. */
export function CellEditor({ label, initial, style, onDone }: CellEditorProps): ReactNode {
  const [text, setText] = useState(initial);
  const isDone = useRef(false);

  function finish(result: string | undefined, key?: KeyboardEvent): void {
    if (isDone.current) return;
    isDone.current = true;
    onDone(result, key);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, nativeEvent } = event;
    const isEnd = key === 'Escape' || key === 'Tab' || (key === 'Enter' && !shiftKey);
    if (!isEnd || nativeEvent.isComposing) return;
    event.preventDefault();
    finish(key === 'Escape' ? undefined : text, event);
  }

  return (
    <textarea
      aria-label={label}
      className={classes.editor}
      style={style}
      rows={Math.min(6, text.split('\n').length)}
      spellCheck={false}
      ref={focusAtEnd}
      value={text}
      onChange={(event) => setText(event.currentTarget.value)}
      onKeyDown={onKeyDown}
      // Switching to another window, to look a value up, is no end to the edit.
      onBlur={() => document.hasFocus() && finish(text)}
    />
  );
}

/** Not in a focus handler, which left the caret at the start in Firefox. */
function focusAtEnd(area: HTMLTextAreaElement | null): void {
  area?.focus();
  area?.setSelectionRange(area.value.length, area.value.length);
}
