import { Button } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconBell } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { t } from '../i18n/text.js';

/** Asks for leave to send notifications. Shows only while the browser has no answer to that. */
export function NotifyButton(): ReactNode {
  const [canAsk, setCanAsk] = useState(
    () => isSecureContext && 'Notification' in window && Notification.permission === 'default',
  );

  async function ask(): Promise<void> {
    const permission = await Notification.requestPermission();
    setCanAsk(permission === 'default');
    notifications.show({
      role: 'status',
      withBorder: true,
      withCloseButton: false,
      message: permission === 'granted' ? t('notifyButton.granted') : t('notifyButton.denied'),
    });
  }

  if (!canAsk) return null;
  return (
    <Button variant="default" leftSection={<IconBell size={16} />} onClick={() => void ask()}>
      {t('notifyButton.notifyMe')}
    </Button>
  );
}
