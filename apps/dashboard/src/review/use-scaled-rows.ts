import { useEffect, useEffectEvent, useRef, useState } from 'react';

const ROW_HEIGHT = 32;
const HEADER_HEIGHT = 46;
/** Browsers cap an element's height, some near 17 million pixels. Past this, scrolling is scaled. */
const MOST_PIXELS = 8_000_000;

export interface ScaledRows {
  /** The rows in sight. */
  first: number;
  count: number;
  /** How tall the content must be for the scroll bar. */
  height: number;
  /** Where a row is, measured from the top of what is in sight. */
  topOf: (index: number) => number;
  /** The row at this distance from the top of what is in sight. It may lie beyond either end. */
  indexAt: (top: number) => number;
  /** How wide the frame is inside its scroll bar. */
  width: number;
  reveal: (index: number) => void;
}

/** Works out which of any number of rows are in sight. Virtual-list libraries keep an entry for each. */
export function useScaledRows(frame: HTMLElement | null, rows: number): ScaledRows {
  const [{ scrollTop, clientHeight, width }, setView] = useState({
    scrollTop: 0,
    clientHeight: 0,
    width: 0,
  });
  useEffect(() => {
    if (!frame) return undefined;
    const measure = (): void =>
      setView({
        scrollTop: frame.scrollTop,
        clientHeight: frame.clientHeight,
        width: frame.clientWidth,
      });
    const observer = new ResizeObserver(measure);
    observer.observe(frame);
    frame.addEventListener('scroll', measure, { passive: true });
    return () => {
      observer.disconnect();
      frame.removeEventListener('scroll', measure);
    };
  }, [frame]);

  const inSight = Math.max(0, clientHeight - HEADER_HEIGHT);
  const fullHeight = rows * ROW_HEIGHT;
  const height = Math.min(fullHeight, MOST_PIXELS);
  const scale = fullHeight > height ? (fullHeight - inSight) / (height - inSight) : 1;
  const offset = Math.max(0, Math.min(scrollTop * scale, fullHeight - inSight));
  const first = Math.floor(offset / ROW_HEIGHT);

  function reveal(index: number): void {
    if (!frame) return;
    const top = index * ROW_HEIGHT;
    const lowest = top + ROW_HEIGHT - inSight;
    const now = frame.scrollTop * scale;
    if (top < now) frame.scrollTo({ top: Math.floor(top / scale) });
    else if (lowest > now) frame.scrollTo({ top: Math.ceil(lowest / scale) });
  }
  return {
    first,
    count: Math.min(rows - first, Math.ceil(inSight / ROW_HEIGHT) + 1),
    height: height + HEADER_HEIGHT,
    topOf: (index) => HEADER_HEIGHT + index * ROW_HEIGHT - offset,
    indexAt: (top) => Math.floor((top - HEADER_HEIGHT + offset) / ROW_HEIGHT),
    width,
    reveal,
  };
}

/** Scrolls after a row that was in sight, when rows above it come or go. */
export function useKeptInSight(index: number, rows: ScaledRows, isWanted: boolean): void {
  const wasInSight = useRef(true);
  const follow = useEffectEvent(() => {
    if (isWanted && wasInSight.current) rows.reveal(index);
  });
  useEffect(() => follow(), [index]);
  useEffect(() => {
    wasInSight.current = index >= rows.first - 1 && index <= rows.first + rows.count;
  });
}
