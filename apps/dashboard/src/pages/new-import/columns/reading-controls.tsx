import { Group, NativeSelect, NumberInput, TagsInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { ESCAPES, nullsOf, QUOTES } from '#protocol';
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
  { value: '\t', label: t('readingControls.tab') },
  { value: '|', label: t('readingControls.bar') },
  { value: ' ', label: t('readingControls.space') },
];

const QUOTE_LABELS = {
  '"': t('readingControls.doubleQuote'),
  "'": t('readingControls.singleQuote'),
  none: t('readingControls.none'),
};

const ESCAPE_LABELS = {
  double: t('readingControls.doubled'),
  backslash: t('readingControls.backslash'),
};

/** Each guess about how the file is laid out, in a control that changes it. */
export function ReadingControls({ draft, index, sheet, outcome }: SheetProps): ReactNode {
  const { outline, options } = useStore(draft.state);
  const { encoding, delimiter, quote, escape } = { ...outline?.reading, ...options };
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
      {quote !== undefined && (
        <NativeSelect
          label={t('readingControls.quote')}
          data={QUOTES.map((value) => ({ value, label: QUOTE_LABELS[value] }))}
          value={quote}
          onChange={(event) =>
            draft.setFileOptions({ quote: QUOTES[event.currentTarget.selectedIndex] })
          }
        />
      )}
      {escape !== undefined && (
        <NativeSelect
          label={t('readingControls.escape')}
          data={ESCAPES.map((value) => ({ value, label: ESCAPE_LABELS[value] }))}
          value={escape}
          onChange={(event) =>
            draft.setFileOptions({ escape: ESCAPES[event.currentTarget.selectedIndex] })
          }
        />
      )}
      <TagsInput
        label={t('readingControls.nulls')}
        w={160}
        splitChars={[]}
        value={sheet.options.nulls ?? nullsOf(outcome.plan ?? { columns: [] })}
        onChange={(nulls) => draft.setTableOptions(index, { nulls })}
      />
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
