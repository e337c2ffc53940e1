import { Alert, Button, Center, Container, Group, Paper, Text } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { IconAlertTriangle, IconLock } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Redirect, Route, Switch, useLocation } from 'wouter';
import { list } from '#messages';
import type { ImporterInfo } from '#protocol';
import { ConnectionLostAlert } from '../components/connection-lost-alert.js';
import { EmptyState } from '../components/empty-state.js';
import { TemplateMenu } from '../components/template-menu.js';
import { WaitingAlert } from '../components/waiting-alert.js';
import { useAction } from '../hooks/use-action.js';
import { useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import { ImportPage } from '../pages/import/import-page.js';
import { FileStep } from '../pages/new-import/file-step.js';
import { PlanPage } from '../pages/new-import/plan-page.js';
import { RetryPage } from '../pages/retry/retry-page.js';
import { CrashBoundary } from '../shell/crash-boundary.js';
import { CloseQuestion } from './close-question.js';
import { DeliveryPage } from './delivery-page.js';
import type { WidgetSession } from './widget-session.js';

export function WidgetApp({ session }: { session: WidgetSession }): ReactNode {
  const opening = useStore(session.opening);
  const link = useStore(session.rowgate.link);
  const [path] = useLocation();
  const retry = useAction(() => session.connect());
  const again = (
    <Button variant="default" loading={retry.isBusy} onClick={() => retry.run()}>
      {t('widgetApp.tryAgain')}
    </Button>
  );

  if (opening.status === 'opening') return null;
  if (opening.status === 'refused' && link.status !== 'locked') {
    return (
      <Center component="main" mih="100dvh">
        <div role="alert">
          <EmptyState icon={IconAlertTriangle} title={t('widgetApp.unavailable')} action={again}>
            {opening.problem}
          </EmptyState>
        </div>
      </Center>
    );
  }
  return (
    <Container component="main" fluid p={{ base: 'md', sm: 24 }}>
      {link.status === 'offline' && (
        <ConnectionLostAlert>{t('widgetApp.reconnecting')}</ConnectionLostAlert>
      )}
      <WaitingAlert />
      {link.status === 'locked' && (
        <Alert color="red" mb="lg" icon={<IconLock />} title={t('widgetApp.signedOut')}>
          <Group justify="space-between">
            {opening.status === 'refused' ? opening.problem : link.problem}
            {again}
          </Group>
        </Alert>
      )}
      <CrashBoundary path={path}>
        <Pages session={session} />
      </CrashBoundary>
      <CloseQuestion session={session} />
      <Notifications />
    </Container>
  );
}

function Pages({ session }: { session: WidgetSession }): ReactNode {
  const { rowgate } = session;
  const draft = useStore(rowgate.draft);
  const delivery = useStore(session.delivery);
  const importer = useStore(session.importer);
  if (delivery) return <DeliveryPage session={session} delivery={delivery} />;
  return (
    <Switch>
      <Route path="/">
        {draft ? (
          <PlanPage
            draft={draft}
            canCreateTables={false}
            onBack={() => rowgate.setDraft(undefined)}
          />
        ) : (
          <FileStep hasSamples={false} onOpened={(opened) => rowgate.setDraft(opened)}>
            {importer && <TemplateOffer importer={importer} />}
          </FileStep>
        )}
      </Route>
      <Route path="/imports/:id">{({ id }) => <ImportPage key={id} id={id} />}</Route>
      <Route path="/imports/:id/fix">{({ id }) => <RetryPage key={id} id={id} />}</Route>
      <Redirect to="/" />
    </Switch>
  );
}

function TemplateOffer({ importer }: { importer: ImporterInfo }): ReactNode {
  const needed = importer.fields.filter(
    ({ required, alternativeTo }) => required && !alternativeTo,
  );
  const fields = list(
    needed.map(({ label }) => label),
    'and',
  );
  return (
    <Paper p="md">
      <Group justify="space-between">
        <div style={{ flex: '1 1 260px' }}>
          <Text fw={600}>{t('widgetApp.templateTitle')}</Text>
          <Text c="dimmed" size="sm" className="breakable">
            {t('widgetApp.templateHint')}{' '}
            {needed.length > 0 && t('widgetApp.requiredFields', { fields })}
          </Text>
        </div>
        <TemplateMenu importer={importer} />
      </Group>
    </Paper>
  );
}
