import { Select } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import type { FieldInfo } from '#protocol';
import { clearButton } from '../../../components/clear-button.js';
import { useRequest } from '../../../hooks/use-request.js';
import { t } from '../../../i18n/text.js';
import { optionsOf } from '../../../model/value-mapping.js';

interface ValuePickerProps {
  importer: string;
  field: FieldInfo;
  label: string;
  placeholder: string;
  value: string | undefined;
  /** Also offers a blank, which is the empty text. */
  allowsBlank?: boolean;
  onChange: (value: string | undefined) => void;
}

const OPTIONS_SHOWN = 100;
const SEARCH_DELAY_MS = 200;

/** Chooses one of a field's options, or for a relation the name of a row. */
export function ValuePicker(props: ValuePickerProps): ReactNode {
  const { importer, field, label, placeholder, value, allowsBlank, onChange } = props;
  const [isOpen, setOpen] = useState(false);
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed === value ? '' : typed, SEARCH_DELAY_MS);
  const names = useRequest(
    'choices',
    field.relation && isOpen ? { importer, field: field.name, search } : undefined,
  );
  const options = new Set(optionsOf(field) ?? names.result?.options);
  if (names.result?.isUnlisted) options.add(typed.trim());
  if (value) options.add(value);
  options.delete('');
  // Mantine takes an empty value for none, so each value has a mark in front.
  const data = [
    ...Array.from(options, (option) => ({ value: `=${option}`, label: option })),
    ...(allowsBlank ? [{ value: '=', label: t('common.blankValue') }] : []),
  ];
  return (
    <Select
      size="xs"
      aria-label={label}
      placeholder={placeholder}
      searchable
      clearable
      allowDeselect={false}
      clearButtonProps={clearButton(t('valuePicker.clear', { label }))}
      limit={OPTIONS_SHOWN}
      comboboxProps={{ keepMounted: false }}
      nothingFoundMessage={
        names.problem ??
        t(names.result?.isUnlisted ? 'valuePicker.typeName' : 'valuePicker.noMatch')
      }
      data={data}
      value={value === undefined ? null : `=${value}`}
      onSearchChange={setTyped}
      onDropdownOpen={() => setOpen(true)}
      onDropdownClose={() => setOpen(false)}
      onChange={(chosen) => onChange(chosen?.slice(1))}
    />
  );
}
