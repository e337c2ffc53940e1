import { Alert, Button, Group, Paper, Progress, Stack, Text } from '@mantine/core';
import { IconAlertTriangle, IconCircleCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { overallProgress } from '#client';
import { sumCounts } from '#protocol';
import { DownloadMenu } from '../components/download-menu.js';
import { PageHeader } from '../components/page-header.js';
import { StatusBadge } from '../components/status-badge.js';
import { Steps } from '../components/steps.js';
import { useStore } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import { FailedRows } from '../pages/import/failed-rows.js';
import type { Delivery, DeliveryState } from './delivery.js';
import type { WidgetSession } from './widget-session.js';

export function DeliveryPage({
  session,
  delivery,
}: {
  session: WidgetSession;
  delivery: Delivery;
}): ReactNode {
  const state = useStore(delivery.state);
  const { status, check, delivered } = state;
  const isRunning = status === 'running';
  const isClosing = useStore(session.isClosing);
  const hint = isClosing ? t('deliveryPage.stopping') : t('deliveryPage.keepWindowOpen');
  const leave = (): void => session.delivery.set(undefined);

  return (
    <Stack gap="lg">
      <Steps current={isRunning ? 'import' : 'result'} />
      <PageHeader
        title={delivery.file.name}
        badge={
          <span role="status">
            <StatusBadge status={status} size="lg" />
          </span>
        }
        subtitle={isRunning ? hint : undefined}
      >
        {status === 'completed' && (
          <Button variant="default" onClick={leave}>
            {t('deliveryPage.importAnotherFile')}
          </Button>
        )}
        {status === 'failed' && delivered === 0 && (
          <Button variant="default" onClick={leave}>
            {t('deliveryPage.back')}
          </Button>
        )}
        {!isRunning && (
          <Button
            variant={status === 'failed' ? 'default' : 'filled'}
            onClick={() => session.askToClose()}
          >
            {t('deliveryPage.done')}
          </Button>
        )}
        {status === 'failed' && (
          <Button onClick={() => delivery.retry()}>{t('deliveryPage.tryAgain')}</Button>
        )}
      </PageHeader>
      {isRunning ? <Working {...state} /> : <Ending {...state} />}
      {status === 'failed' && <Remainders delivery={delivery} />}
      {!isRunning &&
        check?.sheets.map(
          ({ failed }, index) =>
            failed > 0 && (
              <FailedRows
                key={index}
                state={check}
                index={index}
                columns={delivery.plan.sheets[index]?.columns ?? []}
              />
            ),
        )}
    </Stack>
  );
}

function Working({ check, delivered, failed, skipped }: DeliveryState): ReactNode {
  const isChecked = check !== undefined && check.status !== 'running';
  const { read } = sumCounts(check?.sheets ?? []);
  const done = delivered + failed + skipped;
  const fraction = isChecked ? done / Math.max(1, read) : check ? overallProgress(check) : 0;
  return (
    <Paper p="lg">
      <Text fw={600} mb="sm" className="figures">
        {isChecked ? t('deliveryPage.count', { done, read }) : t('deliveryPage.checkingEveryRow')}
      </Text>
      <Progress size="lg" value={fraction * 100} aria-label={t('deliveryPage.progress')} />
    </Paper>
  );
}

function Remainders({ delivery }: { delivery: Delivery }): ReactNode {
  const notes = { xlsx: t('deliveryPage.xlsxHint'), csv: t('deliveryPage.csvHint') };
  return delivery.remainders.map((remainder) => (
    <Paper key={remainder.sheet} p="md">
      <Group justify="space-between">
        <div style={{ flex: '1 1 260px' }}>
          <Text fw={600} className="breakable">
            {t('deliveryPage.remaining', { rows: remainder.rows, sheet: remainder.name })}
          </Text>
          <Text c="dimmed" size="sm">
            {t('deliveryPage.remainingHint')}
          </Text>
        </div>
        <DownloadMenu
          label={t('deliveryPage.downloadTheRest')}
          notes={notes}
          download={(format) => delivery.downloadRemainder(remainder, format)}
        />
      </Group>
    </Paper>
  ));
}

function Ending({ status, problem, delivered, failed, skipped, last }: DeliveryState): ReactNode {
  if (status !== 'completed') {
    return (
      <Alert color="red" icon={<IconAlertTriangle />} title={t('deliveryPage.stopped')}>
        <Text size="sm" className="breakable">
          {problem}
        </Text>
        <Text size="sm" mt={4}>
          {last
            ? t('deliveryPage.deliveredUpTo', { delivered, number: last.number, sheet: last.sheet })
            : t('deliveryPage.noneDelivered')}
        </Text>
      </Alert>
    );
  }
  const sentences = [
    t('deliveryPage.delivered', { delivered }),
    failed > 0 && t('deliveryPage.failed', { failed }),
    skipped > 0 && t('deliveryPage.leftOut', { skipped }),
  ];
  return (
    <Alert
      color={failed > 0 ? 'yellow' : 'teal'}
      icon={failed > 0 ? <IconAlertTriangle /> : <IconCircleCheck />}
    >
      {sentences.filter(Boolean).join(' ')}
    </Alert>
  );
}
