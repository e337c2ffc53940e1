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
import { rich, t } from '../i18n/text.js';
import { Brand } from './brand.js';

export function SignIn({ problem }: { problem?: string }): ReactNode {
  const rowgate = useRowgate();
  const [token, setToken] = useState('');
  const hasDraft = useStore(rowgate.draft) !== undefined;
  const signIn = useAction(() => rowgate.connect(token.trim()));
  return (
    <Gate title={t('gates.signIn')} onSubmit={signIn.run}>
      {problem && !signIn.isBusy && (
        <Alert color="yellow">
          {problem} {hasDraft && t('gates.workIsKept')}
        </Alert>
      )}
      <PasswordInput
        label={t('gates.accessToken')}
        autoComplete="current-password"
        autoFocus
        value={token}
        onChange={(event) => setToken(event.currentTarget.value)}
      />
      <Button type="submit" loading={signIn.isBusy} disabled={token.trim() === ''}>
        {t('gates.signIn')}
      </Button>
      <Text size="sm" c="dimmed">
        {rich('gates.askForToken', {
          code: (text) => <Code style={{ whiteSpace: 'nowrap' }}>{text}</Code>,
        })}
      </Text>
    </Gate>
  );
}

export function Unreachable({ problem }: { problem: string }): ReactNode {
  const rowgate = useRowgate();
  const retry = useAction(() => rowgate.connect());
  return (
    <Gate title={t('gates.noConnection')} onSubmit={retry.run}>
      <Text c="dimmed">{problem}</Text>
      <Button type="submit" loading={retry.isBusy}>
        {t('gates.tryAgain')}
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
