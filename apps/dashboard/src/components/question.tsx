import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';

interface Answer {
  label: string;
  isDestructive?: boolean;
  isDisabled?: boolean;
  onChoose: () => void;
}

interface QuestionProps {
  isOpen: boolean;
  title: string;
  children: ReactNode;
  /** What the button that changes nothing says. */
  back: string;
  answers: Answer[];
  onClose: () => void;
}

/** Asks before something that is hard to take back. */
export function Question({
  isOpen,
  title,
  children,
  back,
  answers,
  onClose,
}: QuestionProps): ReactNode {
  return (
    <Modal
      opened={isOpen}
      onClose={onClose}
      title={title}
      centered
      size={520}
      radius="lg"
      withCloseButton={false}
      styles={{ title: { fontWeight: 650 } }}
    >
      <Stack>
        <Text size="sm">{children}</Text>
        <Group justify="flex-end" gap="xs">
          <Button variant="subtle" color="gray" onClick={onClose} data-autofocus>
            {back}
          </Button>
          {answers.map(({ label, isDestructive, isDisabled, onChoose }) => (
            <Button
              key={label}
              variant={isDestructive ? 'filled' : 'default'}
              color="red.9"
              disabled={isDisabled}
              onClick={() => {
                onChoose();
                onClose();
              }}
            >
              {label}
            </Button>
          ))}
        </Group>
      </Stack>
    </Modal>
  );
}
