import { Alert, Checkbox, Group, MultiSelect, Text } from '@mantine/core';
import { IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { columnTitle, describeNote } from '#client';
import type { SheetNote } from '#sheets';
import { t } from '../../../i18n/text.js';
import type { SheetProps } from './props.js';

/** What the survey has pointed out, each with its remedy. A remedy in use stays, so it can be taken back. */
export function SheetNotes({ draft, index, sheet }: SheetProps): ReactNode {
  const { skipHiddenRows = false, fillDown = [] } = sheet.options;
  const find = (kind: SheetNote['kind']): SheetNote | undefined =>
    sheet.survey?.notes.find((note) => note.kind === kind);
  const [hidden, merged, joined] = [
    find('hidden_rows'),
    find('merged_cells'),
    find('joined_lines'),
  ];

  return (
    <>
      {(hidden ?? skipHiddenRows) && (
        <Note
          text={
            hidden && !skipHiddenRows ? describeNote(hidden) : t('sheetNotes.hiddenRowsLeftOut')
          }
        >
          <Checkbox
            label={t('sheetNotes.leaveThemOut')}
            checked={skipHiddenRows}
            onChange={(event) =>
              draft.setTableOptions(index, { skipHiddenRows: event.currentTarget.checked })
            }
          />
        </Note>
      )}
      {(merged ?? fillDown.length > 0) && (
        <Note text={merged ? describeNote(merged) : t('sheetNotes.fillDownHint')}>
          <MultiSelect
            size="xs"
            miw={220}
            aria-label={t('sheetNotes.fillDownLabel')}
            placeholder={t('sheetNotes.fillDownColumn')}
            data={sheet.columns.map(({ header }, position) => ({
              value: String(position),
              label: columnTitle(header, position),
            }))}
            value={fillDown.map(String)}
            onChange={(values) => draft.setTableOptions(index, { fillDown: values.map(Number) })}
          />
        </Note>
      )}
      {[find('rows_above'), joined].map(
        (note) => note && <Note key={note.kind} text={describeNote(note)} />,
      )}
    </>
  );
}

function Note({ text, children }: { text: string; children?: ReactNode }): ReactNode {
  return (
    <Alert
      color="yellow"
      py="xs"
      icon={<IconInfoCircle />}
      styles={{ wrapper: { alignItems: 'center' } }}
    >
      <Group justify="space-between" gap="xs">
        <Text size="sm">{text}</Text>
        {children}
      </Group>
    </Alert>
  );
}
