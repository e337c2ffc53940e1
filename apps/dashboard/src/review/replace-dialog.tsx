import { Autocomplete, Button, Code, Group, Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { matchValue } from '#matching';
import { createCellCheck } from '#rules';
import { isRejection } from '#values';
import { useRequest } from '../hooks/use-request.js';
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
      title={`Replace everywhere in ${title}`}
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
            Every cell of this column that {isBlank ? 'is blank' : 'holds just '}
            {!isBlank && <Code>{text.slice(0, LONGEST_QUOTE)}</Code>} gets the new value.
          </Text>
          <Autocomplete
            label="Replace with"
            placeholder={isBlank ? undefined : 'Leave empty to clear the cells'}
            data-autofocus
            data={[...new Set(known ?? names.result?.options)]}
            limit={OPTIONS_SHOWN}
            openOnFocus={false}
            value={to}
            error={result && isRejection(result) && `${field.label} ${result.complaint}.`}
            onChange={setTo}
          />
          <Group justify="flex-end" gap="xs">
            <Button variant="subtle" color="gray" onClick={() => onDone(undefined)}>
              Go back
            </Button>
            <Button type="submit" disabled={to.trim() === text.trim()}>
              Replace
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
