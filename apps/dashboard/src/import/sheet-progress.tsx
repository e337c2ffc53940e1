import { Group, Paper, Progress, SimpleGrid, Text, Title } from '@mantine/core';
import { IconArrowRight } from '@tabler/icons-react';
import { useMemo, useState, type ReactNode } from 'react';
import { formatCount, formatDuration, SpeedMeter } from '#client';
import type { ImportState } from '#protocol';
import { StatusBadge, statusColor } from '../parts/status-badge.js';

export function SheetProgress({ state, index }: { state: ImportState; index: number }): ReactNode {
  const [meter] = useState(() => new SpeedMeter(index));
  const speed = useMemo(() => meter.measure(state), [meter, state]);
  const sheet = state.sheets[index];
  if (!sheet) return null;

  const isRunning = sheet.status === 'running';
  const percent = Math.floor(sheet.progress * 100);
  return (
    <Paper component="section" p="lg" aria-label={`Sheet ${sheet.name}`}>
      <Group justify="space-between" wrap="nowrap" mb="sm">
        <Group gap={8}>
          <Title order={2}>{sheet.name}</Title>
          <IconArrowRight size={16} aria-label="goes into" color="var(--mantine-color-dimmed)" />
          <Text c="dimmed">{sheet.importer}</Text>
          {state.sheets.length > 1 && <StatusBadge status={sheet.status} />}
        </Group>
        <Text fw={600} className="figures">
          {percent}%
        </Text>
      </Group>
      <Progress
        value={percent}
        size="lg"
        radius="xl"
        color={statusColor(sheet.status)}
        animated={isRunning}
        aria-label={`Progress of ${sheet.name}`}
      />
      <SimpleGrid component="dl" cols={{ base: 2, xs: 3, sm: 5 }} mt="lg" mb={0}>
        <Figure label="Rows read" value={formatCount(sheet.read)} />
        <Figure
          label="Created"
          value={formatCount(sheet.created)}
          color={sheet.created > 0 ? 'teal' : undefined}
        />
        <Figure
          label="Failed"
          value={formatCount(sheet.failed)}
          color={sheet.failed > 0 ? 'red' : undefined}
        />
        {isRunning && (
          <Figure label="Rows a second" value={speed ? formatCount(speed.rowsPerSecond) : '…'} />
        )}
        {isRunning && (
          <Figure label="Time left" value={speed ? formatDuration(speed.secondsLeft) : '…'} />
        )}
      </SimpleGrid>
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
      <Text component="dd" fz={24} fw={650} lts="-0.02em" c={color} className="figures">
        {value}
      </Text>
    </div>
  );
}
