import { Button } from '@mantine/core';
import { IconBulb } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { t } from '../i18n/text.js';

/** A guess that is not sure enough to apply unasked. */
export function OfferButton({ name, onTake }: { name: string; onTake: () => void }): ReactNode {
  return (
    <Button
      size="compact-xs"
      variant="light"
      maw="100%"
      leftSection={<IconBulb size={14} aria-hidden />}
      onClick={onTake}
    >
      {t('offerButton.use', { name })}
    </Button>
  );
}
