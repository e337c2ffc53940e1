import { Button, Group, Modal, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../i18n/text.js';

interface ReplaceFormProps {
  title: string;
  action: string;
  canSubmit: boolean;
  onSubmit: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** The frame and buttons of the dialogs that replace text. */
export function ReplaceForm(props: ReplaceFormProps): ReactNode {
  const { title, action, canSubmit, onSubmit, onClose, children } = props;
  return (
    <Modal
      opened
      onClose={onClose}
      title={title}
      yOffset="12dvh"
      radius="lg"
      withCloseButton={false}
      styles={{ title: { fontWeight: 650, overflowWrap: 'anywhere' } }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
          onClose();
        }}
      >
        <Stack>
          {children}
          <Group justify="flex-end" gap="xs">
            <Button variant="subtle" color="gray" onClick={onClose}>
              {t('replaceDialog.goBack')}
            </Button>
            <Button type="submit" disabled={!canSubmit}>
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
