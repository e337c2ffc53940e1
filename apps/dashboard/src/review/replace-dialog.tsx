import { Autocomplete, Button, Code, Group, Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { matchValue } from '#matching';
import { render } from '#messages';
import { createCellCheck } from '#rules';
import { describeRejection, isRejection } from '#values';
import { useRequest } from '../hooks/use-request.js';
import { rich, t } from '../i18n/text.js';
import { optionsOf } from '../model/value-mapping.js';
import type { GridColumn } from './grid-columns.js';

interface ReplaceDialogProps {
  importer: string;
  column: GridColumn;
  text: string;
  /** Gives no text if it was called off. */
  onDone: (to: string | undefined) => void;
}

const LONGEST_QUOTE = 120;
const OPTIONS_SHOWN = 50;

export function ReplaceDialog({ importer, column, text, onDone }: ReplaceDialogProps): ReactNode {
  const { field, title } = column;
  const known = field && optionsOf(field);
  const [to, setTo] = useState(() => (known && matchValue(text, known)) ?? '');
  const names = useRequest(
    'choices',
    field?.relation && { importer, field: field.name, search: to },
  );
  const result = field && createCellCheck(field, column.plan)(to);
  const isBlank = text.trim() === '';

  return (
    <Modal
      opened
      onClose={() => onDone(undefined)}
      title={t('replaceDialog.title', { title })}
      centered
      radius="lg"
      withCloseButton={false}
      styles={{ title: { fontWeight: 650, overflowWrap: 'anywhere' } }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onDone(to);
        }}
      >
        <Stack>
          <Text size="sm" className="breakable">
            {isBlank
              ? t('replaceDialog.blankHint')
              : rich(
                  'replaceDialog.valueHint',
                  { code: (value) => <Code>{value}</Code> },
                  { value: text.slice(0, LONGEST_QUOTE) },
                )}
          </Text>
          <Autocomplete
            label={t('replaceDialog.replaceWith')}
            placeholder={isBlank ? undefined : t('replaceDialog.placeholder')}
            data-autofocus
            data={[...new Set(known ?? names.result?.options)]}
            limit={OPTIONS_SHOWN}
            openOnFocus={false}
            value={to}
            error={result && isRejection(result) && render(describeRejection(result, field.label))}
            onChange={setTo}
          />
          <Group justify="flex-end" gap="xs">
            <Button variant="subtle" color="gray" onClick={() => onDone(undefined)}>
              {t('replaceDialog.goBack')}
            </Button>
            <Button type="submit" disabled={to.trim() === text.trim()}>
              {t('replaceDialog.replace')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
