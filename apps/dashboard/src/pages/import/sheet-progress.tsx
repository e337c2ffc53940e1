import { Paper, SimpleGrid, Text, Title } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import { useMemo, useState, type ReactNode } from 'react';
import { formatCount, formatDuration, SpeedMeter, STALL_NOTE } from '#client';
import { MODES, OUTCOMES, type ImportState, type Mode, type Outcome } from '#protocol';
import { StatusBadge, statusColor } from '../../components/status-badge.js';
import { ProgressBar } from './progress-bar.js';

/** An outcome shows from the start in the modes that can give it. */
const LOOKS: Record<Outcome, { label: string; color?: string; modes: readonly Mode[] }> = {
  created: { label: 'Created', color: 'teal', modes: ['create', 'skip', 'upsert', 'replace'] },
  updated: { label: 'Updated', color: 'brand', modes: ['upsert', 'update'] },
  unchanged: { label: 'Unchanged', modes: ['upsert', 'update'] },
  skipped: { label: 'Skipped', modes: ['skip'] },
  failed: { label: 'Failed', color: 'red', modes: MODES },
};

interface SheetProgressProps {
  state: ImportState;
  index: number;
  isStalled: boolean;
}

export function SheetProgress({ state, index, isStalled }: SheetProgressProps): ReactNode {
  const [meter] = useState(() => new SpeedMeter(index));
  const measured = useMemo(() => meter.measure(state), [meter, state]);
  const speed = isStalled ? undefined : measured;
  const sheet = state.sheets[index];
  if (!sheet) return null;

  const isReceiving = state.status === 'receiving';
  const isRunning = sheet.status === 'running';
  const outcomes = OUTCOMES.filter(
    (outcome) => sheet[outcome] > 0 || LOOKS[outcome].modes.includes(sheet.mode),
  );
  return (
    <Paper component="section" p="lg" aria-label={`Sheet ${sheet.name}`}>
      <ProgressBar
        label={`Progress of ${sheet.name}`}
        fraction={isReceiving ? (sheet.parked?.progress ?? 0) : sheet.progress}
        color={statusColor(isReceiving ? state.status : sheet.status)}
      >
        <Title order={2}>{sheet.name}</Title>
        <IconArrowRight size={16} aria-label="goes into" color="var(--mantine-color-dimmed)" />
        <Text c="dimmed" className="breakable">
          {sheet.importer}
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
          <Figure label="Rows sent" value={formatCount(sheet.parked.rows)} />
        ) : (
          <Figure label="Rows read" value={formatCount(sheet.read)} />
        )}
        {sheet.removed !== undefined && (
          <Figure label="Removed" value={formatCount(sheet.removed)} />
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
          <Figure label="Rows a second" value={speed ? formatCount(speed.rowsPerSecond) : '…'} />
        )}
        {isRunning && (
          <Figure label="Time left" value={speed ? formatDuration(speed.secondsLeft) : '…'} />
        )}
      </SimpleGrid>
      {isRunning && isStalled && (
        <Text size="sm" c="dimmed" mt="md">
          {STALL_NOTE}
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
