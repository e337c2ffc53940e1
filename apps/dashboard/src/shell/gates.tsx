import {
  Alert,
  Button,
  Center,
  Code,
  Paper,
  PasswordInput,
  Stack,
  Text,
  Title,
} from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { TabTitle } from '../components/tab-title.js';
import { useAction } from '../hooks/use-action.js';
import { useRowgate, useStore } from '../hooks/use-rowgate.js';
import { Brand } from './brand.js';

export function SignIn({ problem }: { problem?: string }): ReactNode {
  const rowgate = useRowgate();
  const [token, setToken] = useState('');
  const hasDraft = useStore(rowgate.draft) !== undefined;
  const signIn = useAction(() => rowgate.connect(token.trim()));
  return (
    <Gate title="Sign in" onSubmit={signIn.run}>
      {problem && !signIn.isBusy && (
        <Alert color="yellow">
          {problem} {hasDraft && 'Your file and its settings are still here. Sign in to go on.'}
        </Alert>
      )}
      <PasswordInput
        label="Access token"
        autoComplete="current-password"
        autoFocus
        value={token}
        onChange={(event) => setToken(event.currentTarget.value)}
      />
      <Button type="submit" loading={signIn.isBusy} disabled={token.trim() === ''}>
        Sign in
      </Button>
      <Text size="sm" c="dimmed">
        Ask whoever runs this server for a token. They make one with{' '}
        <Code style={{ whiteSpace: 'nowrap' }}>rowgate token create NAME</Code>
      </Text>
    </Gate>
  );
}

export function Unreachable({ problem }: { problem: string }): ReactNode {
  const rowgate = useRowgate();
  const retry = useAction(() => rowgate.connect());
  return (
    <Gate title="No connection" onSubmit={retry.run}>
      <Text c="dimmed">{problem}</Text>
      <Button type="submit" loading={retry.isBusy}>
        Try again
      </Button>
    </Gate>
  );
}

function Gate({
  title,
  onSubmit,
  children,
}: {
  title: string;
  onSubmit: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <Center component="main" mih="100dvh" p="md">
      <Paper
        component="form"
        p="xl"
        w={420}
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
        }}
      >
        <Stack>
          <TabTitle page={title} />
          <Brand />
          <Title mt="xs">{title}</Title>
          {children}
        </Stack>
      </Paper>
    </Center>
  );
}
