import { Button } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconBell } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';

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
      message:
        permission === 'granted'
          ? 'While this tab stays open, your browser will tell you when an import ends.'
          : "Notifications are off. The tab's title will still show the result.",
    });
  }

  if (!canAsk) return null;
  return (
    <Button variant="default" leftSection={<IconBell size={16} />} onClick={() => void ask()}>
      Notify me
    </Button>
  );
}
