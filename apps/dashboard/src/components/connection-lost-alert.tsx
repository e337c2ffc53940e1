import { Alert } from '@mantine/core';
import { IconPlugConnectedX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { t } from '../i18n/text.js';

export function ConnectionLostAlert({ children }: { children: ReactNode }): ReactNode {
  return (
    <Alert
      color="yellow"
      mb="lg"
      icon={<IconPlugConnectedX />}
      title={t('connectionLostAlert.title')}
    >
      {children}
    </Alert>
  );
}
