import { useWindowEvent } from '@mantine/hooks';
import { useEffect, useEffectEvent, useRef, useState } from 'react';

export interface Point {
  x: number;
  y: number;
}

/** A hand moves this far in a click, during which another row may come under the pointer. */
const CLICK_PIXELS = 4;
/** The pointer is reported again at this pace, so that holding it past an edge goes on scrolling. */
const REPEAT_MS = 50;

/** Follows the pointer until its button is released. Gives the function that starts a drag. */
export function useDrag(onDrag: (point: Point) => void): (start: Point) => void {
  const [start, setStart] = useState<Point>();
  const latest = useRef<Point>(undefined);
  const repeat = useEffectEvent(() => latest.current && onDrag(latest.current));

  function stop(): void {
    latest.current = undefined;
    setStart(undefined);
  }

  useWindowEvent('mouseup', stop);
  useWindowEvent('mousemove', ({ clientX: x, clientY: y, buttons }) => {
    if (!start) return;
    if (buttons === 0) stop();
    else if (latest.current || Math.hypot(x - start.x, y - start.y) > CLICK_PIXELS) {
      latest.current = { x, y };
      onDrag(latest.current);
    }
  });
  useEffect(() => {
    if (!start) return undefined;
    const timer = setInterval(repeat, REPEAT_MS);
    return () => clearInterval(timer);
  }, [start]);
  return setStart;
}
