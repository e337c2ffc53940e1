import { Paper, SimpleGrid, Text, Title } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import { useMemo, useState, type ReactNode } from 'react';
import { describeStall, formatCount, formatDuration, SpeedMeter } from '#client';
import { render } from '#messages';
import {
  importerLabelOf,
  describeRemark,
  MODES,
  OUTCOMES,
  type ImportState,
  type Mode,
  type Outcome,
} from '#protocol';
import { StatusBadge, statusColor } from '../../components/status-badge.js';
import { t } from '../../i18n/text.js';
import { ProgressBar } from './progress-bar.js';

/** An outcome shows from the start in the modes that can give it. */
const LOOKS: Record<Outcome, { label: string; color?: string; modes: readonly Mode[] }> = {
  created: {
    label: t('sheetProgress.created'),
    color: 'teal',
    modes: ['create', 'skip', 'upsert', 'replace'],
  },
  updated: { label: t('sheetProgress.updated'), color: 'brand', modes: ['upsert', 'update'] },
  unchanged: { label: t('sheetProgress.unchanged'), modes: ['upsert', 'update'] },
  skipped: { label: t('sheetProgress.skipped'), modes: ['skip'] },
  failed: { label: t('sheetProgress.failed'), color: 'red', modes: MODES },
};

interface SheetProgressProps {
  state: ImportState;
  index: number;
  isStalled: boolean;
  /** Whether the server or its database is away, so that nothing is known of the speed. */
  isOutage: boolean;
}

export function SheetProgress({
  state,
  index,
  isStalled,
  isOutage,
}: SheetProgressProps): ReactNode {
  const [meter] = useState(() => new SpeedMeter(index));
  const measured = useMemo(() => {
    if (isOutage) meter.reset();
    return isOutage ? undefined : meter.measure(state);
  }, [meter, state, isOutage]);
  const speed = isStalled ? undefined : measured;
  const sheet = state.sheets[index];
  if (!sheet) return null;

  const isReceiving = state.status === 'receiving';
  const isRunning = sheet.status === 'running';
  const outcomes = OUTCOMES.filter(
    (outcome) => sheet[outcome] > 0 || LOOKS[outcome].modes.includes(sheet.mode),
  );
  return (
    <Paper component="section" p="lg" aria-label={t('sheetProgress.sheet', { sheet: sheet.name })}>
      <ProgressBar
        label={t('sheetProgress.progressOf', { sheet: sheet.name })}
        fraction={isReceiving ? (sheet.parked?.progress ?? 0) : sheet.progress}
        color={statusColor(isReceiving ? state.status : sheet.status)}
      >
        <Title order={2}>{sheet.name}</Title>
        <IconArrowRight
          size={16}
          aria-label={t('sheetProgress.goesInto')}
          color="var(--mantine-color-dimmed)"
        />
        <Text c="dimmed" className="breakable">
          {importerLabelOf(sheet)}
        </Text>
        {state.sheets.length > 1 && <StatusBadge status={sheet.status} />}
      </ProgressBar>
      <SimpleGrid
        component="dl"
        cols={{ base: 3, xs: 4, md: Math.max(5, outcomes.length + 3) }}
        mt="lg"
        mb={0}
      >
        {sheet.status === 'waiting' && sheet.parked ? (
          <Figure label={t('sheetProgress.rowsSent')} value={formatCount(sheet.parked.rows)} />
        ) : (
          <Figure label={t('sheetProgress.rowsRead')} value={formatCount(sheet.read)} />
        )}
        {sheet.removed !== undefined && (
          <Figure label={t('sheetProgress.removed')} value={formatCount(sheet.removed)} />
        )}
        {outcomes.map((outcome) => (
          <Figure
            key={outcome}
            label={LOOKS[outcome].label}
            value={formatCount(sheet[outcome])}
            color={sheet[outcome] > 0 ? LOOKS[outcome].color : undefined}
          />
        ))}
        {isRunning && (
          <Figure
            label={t('sheetProgress.rowsASecond')}
            value={speed ? formatCount(speed.rowsPerSecond) : '…'}
          />
        )}
        {isRunning && (
          <Figure
            label={t('sheetProgress.timeLeft')}
            value={speed ? formatDuration(speed.secondsLeft) : '…'}
          />
        )}
      </SimpleGrid>
      {sheet.remarks?.map((remark) => (
        <Text key={remark.kind} size="sm" mt="xs" className="breakable">
          {render(describeRemark(remark))}
        </Text>
      ))}
      {isRunning && isStalled && !isOutage && (
        <Text size="sm" c="dimmed" mt="md">
          {describeStall()}
        </Text>
      )}
    </Paper>
  );
}

function Figure({
  label,
  value,
  color,
}: {
  label: string;
  value: string;
  color?: string;
}): ReactNode {
  return (
    <div>
      <Text component="dt" size="xs" fw={600} c="dimmed">
        {label}
      </Text>
      <Text
        component="dd"
        fz={{ base: 18, xs: 24 }}
        fw={650}
        lts="-0.02em"
        c={color}
        className="figures"
      >
        {value}
      </Text>
    </div>
  );
}
