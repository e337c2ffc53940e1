import { Alert } from '@mantine/core';
import { IconHourglass } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useRowgate, useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';

/** For a wait with the server in reach. A lost connection has an alert of its own. */
export function WaitingAlert(): ReactNode {
  const rowgate = useRowgate();
  const what = useStore(rowgate.waiting);
  const isOnline = useStore(rowgate.link).status === 'online';
  if (what === undefined || !isOnline) return null;
  return (
    <Alert color="yellow" mb="lg" icon={<IconHourglass />} title={what}>
      {t('waitingAlert.keepTabOpen')}
    </Alert>
  );
}
