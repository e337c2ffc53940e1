import type { SelectProps } from '@mantine/core';

/** Mantine hides a select's clear button from the keyboard and from screen readers. */
export function clearButton(label: string): SelectProps['clearButtonProps'] {
  return { 'aria-label': label, 'aria-hidden': false, tabIndex: 0 };
}
