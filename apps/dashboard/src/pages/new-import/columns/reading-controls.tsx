import { Group, NativeSelect, NumberInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { ENCODINGS } from '#sheets';
import { useStore } from '../../../hooks/use-rowgate.js';
import { t } from '../../../i18n/text.js';
import type { SheetProps } from './props.js';

interface Choice {
  value: string;
  label: string;
}

const DELIMITERS: Choice[] = [
  { value: ',', label: t('readingControls.comma') },
  { value: ';', label: t('readingControls.semicolon') },
  { value: '\t', label: 'Tab' },
  { value: '|', label: t('readingControls.bar') },
];

/** Each guess about how the file is laid out, in a control that changes it. */
export function ReadingControls({ draft, index, sheet }: SheetProps): ReactNode {
  const { outline, options } = useStore(draft.state);
  const { encoding, delimiter } = { ...outline?.reading, ...options };
  const headerRow = String(sheet.options.headerRow ?? sheet.view?.reading.headerRow ?? 1);
  const rows = (sheet.view?.topRows ?? []).map(({ number }) => ({
    value: String(number),
    label: t('readingControls.row', { number }),
  }));

  return (
    <Group gap="sm" align="flex-start">
      {encoding !== undefined && (
        <NativeSelect
          label={t('readingControls.encoding')}
          maw={190}
          data={including(
            encoding,
            ENCODINGS.map(({ name, label }) => ({ value: name, label })),
          )}
          value={encoding}
          onChange={(event) => draft.setFileOptions({ encoding: event.currentTarget.value })}
        />
      )}
      {delimiter !== undefined && (
        <NativeSelect
          label={t('readingControls.delimiter')}
          data={including(delimiter, DELIMITERS)}
          value={delimiter}
          onChange={(event) => draft.setFileOptions({ delimiter: event.currentTarget.value })}
        />
      )}
      <NativeSelect
        label={t('readingControls.header')}
        data={including(headerRow, [{ value: 'none', label: t('readingControls.none') }, ...rows])}
        value={headerRow}
        onChange={({ currentTarget: { value } }) =>
          draft.setTableOptions(index, { headerRow: value === 'none' ? value : Number(value) })
        }
      />
      <NumberInput
        label={t('readingControls.lastRow')}
        placeholder={t('readingControls.theEnd')}
        w={100}
        min={1}
        hideControls
        allowDecimal={false}
        allowNegative={false}
        value={sheet.options.lastRow ?? ''}
        onChange={(value) => draft.setTableOptions(index, { lastRow: Number(value) || undefined })}
      />
    </Group>
  );
}

/** A file may use something that is not on the list. */
function including(value: string, choices: Choice[]): Choice[] {
  return choices.some((choice) => choice.value === value)
    ? choices
    : [...choices, { value, label: value }];
}
