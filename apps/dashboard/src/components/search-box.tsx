import { TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface SearchBoxProps {
  label: string;
  placeholder?: string;
  value: string;
  onChange: (value: string) => void;
}

const LONGEST_SEARCH = 200;

export function SearchBox({
  label,
  placeholder = label,
  value,
  onChange,
}: SearchBoxProps): ReactNode {
  return (
    <TextInput
      type="search"
      flex="1 1 220px"
      maw={{ xs: 380 }}
      aria-label={label}
      placeholder={placeholder}
      maxLength={LONGEST_SEARCH}
      leftSection={<IconSearch size={16} aria-hidden />}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

/** Whether each word of the search is in one of the texts. */
export function isFound(search: string, texts: (string | undefined)[]): boolean {
  const whole = texts.join(' ').toLowerCase();
  const words = search.toLowerCase().split(/\s+/);
  return words.every((word) => whole.includes(word));
}
