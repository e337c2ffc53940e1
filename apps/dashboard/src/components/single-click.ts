import type { MouseEventHandler } from 'react';

/** For a button whose row then leaves the list, so that a double click would meet the next row. */
export function onSingleClick(act: () => void): MouseEventHandler {
  return ({ detail: clicks }) => {
    if (clicks < 2) act();
  };
}
