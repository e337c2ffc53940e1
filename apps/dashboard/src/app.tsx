import { Center, Loader, Stack, Text } from '@mantine/core';
import { Activity, useState, type ReactNode } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import type { ServerInfo } from '#protocol';
import { useRowgate, useStore } from './hooks/use-rowgate.js';
import { t } from './i18n/text.js';
import { HistoryPage } from './pages/history/history-page.js';
import { ImportPage } from './pages/import/import-page.js';
import { ImporterPage } from './pages/importers/importer-page.js';
import { ImportersPage } from './pages/importers/importers-page.js';
import { NewImportPage } from './pages/new-import/new-import-page.js';
import { RetryPage } from './pages/retry/retry-page.js';
import { SignIn, Unreachable } from './shell/gates.js';
import { Shell } from './shell/shell.js';
import type { Link } from './state/server-link.js';

export function App(): ReactNode {
  const link = useStore(useRowgate().link);
  const [server, setServer] = useState<ServerInfo>();
  if ('server' in link && link.server !== server) setServer(link.server);
  // The pages are hidden rather than dropped, so that unsaved edits outlast a new sign-in.
  return (
    <>
      <Gate link={link} />
      <Activity mode={'server' in link ? 'visible' : 'hidden'}>
        {server && <Pages server={server} isOnline={link.status === 'online'} />}
      </Activity>
    </>
  );
}

function Gate({ link }: { link: Link }): ReactNode {
  if (link.status === 'locked') return <SignIn problem={link.problem} />;
  if (link.status === 'unreachable') return <Unreachable problem={link.problem} />;
  if (link.status === 'connecting') {
    return (
      <Center h="100dvh">
        <Stack role="status" align="center" gap="sm">
          <Loader />
          <Text c="dimmed" size="sm">
            {t('app.connecting')}
          </Text>
        </Stack>
      </Center>
    );
  }
  return null;
}

function Pages({ server, isOnline }: { server: ServerInfo; isOnline: boolean }): ReactNode {
  return (
    <Shell server={server} isOnline={isOnline}>
      <Switch>
        <Route path="/">
          <NewImportPage server={server} />
        </Route>
        <Route path="/imports" component={HistoryPage} />
        <Route path="/imports/:id">{({ id }) => <ImportPage key={id} id={id} />}</Route>
        <Route path="/importers" component={ImportersPage} />
        <Route path="/importers/:name">
          {({ name }) => <ImporterPage key={name} canEdit={server.canEditImporters} />}
        </Route>
        <Route path="/imports/:id/fix">{({ id }) => <RetryPage key={id} id={id} />}</Route>
        <Redirect to="/" />
      </Switch>
    </Shell>
  );
}
