import { Button, Group, Text } from '@mantine/core';
import { IconArrowBarToDown, IconEraser } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { t } from '../i18n/text.js';
import { BUTTON } from './cell-bar.js';
import classes from './review-grid.module.css';

interface RangeBarProps {
  selected: string;
  helpId: string;
  onFillDown: (() => void) | undefined;
  onClear: () => void;
}

/** What can be done with several selected cells. */
export function RangeBar({ selected, helpId, onFillDown, onClear }: RangeBarProps): ReactNode {
  return (
    <Group className={classes.bar} justify="space-between" gap="xs">
      <div id={helpId} style={{ flex: '1 1 240px', minWidth: 0 }}>
        <Text size="xs" c="dimmed" truncate>
          {selected}
        </Text>
        <Text size="sm" c="dimmed">
          {t('rangeBar.hint')}
        </Text>
      </div>
      <Group gap={6}>
        <Button
          {...BUTTON}
          disabled={!onFillDown}
          leftSection={<IconArrowBarToDown size={14} />}
          onClick={onFillDown}
        >
          {t('rangeBar.fillDown')}
        </Button>
        <Button {...BUTTON} leftSection={<IconEraser size={14} />} onClick={onClear}>
          {t('rangeBar.clear')}
        </Button>
      </Group>
    </Group>
  );
}
