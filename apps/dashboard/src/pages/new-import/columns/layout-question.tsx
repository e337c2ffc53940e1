import { Alert, Button, Checkbox, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { askOfLayout } from '#client';
import { t } from '../../../i18n/text.js';
import type { SheetProps } from './props.js';

/** Asks how the top of a sheet is meant, where the file can't tell. */
export function LayoutQuestion({ draft, index, sheet }: SheetProps): ReactNode {
  const question = askOfLayout(sheet.view?.doubt, sheet.target.kind === 'new');
  if (question) {
    return (
      <Alert color="yellow" title={question.text}>
        <Group gap="xs">
          {question.answers.map(({ options, meaning }) => (
            <Button
              key={meaning}
              size="xs"
              variant="default"
              onClick={() => draft.setTableOptions(index, options)}
            >
              {meaning}
            </Button>
          ))}
        </Group>
      </Alert>
    );
  }

  const rowNames = sheet.options.rowNames ?? sheet.view?.reading.rowNames;
  if (rowNames === undefined) return null;
  return (
    <Checkbox
      label={t('layoutQuestion.rowNames')}
      checked={rowNames}
      onChange={(event) => draft.setTableOptions(index, { rowNames: event.currentTarget.checked })}
    />
  );
}
