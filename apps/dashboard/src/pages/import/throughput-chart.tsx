import { IconChartAreaLine } from '@tabler/icons-react';
import { useState, type PointerEvent, type ReactNode } from 'react';
import { formatDuration } from '#client';
import { LOCALE } from '#messages';
import type { ImportDetails } from '#protocol';
import { EmptyState } from '../../components/empty-state.js';
import { Section } from '../../components/section.js';
import { t } from '../../i18n/text.js';
import { roundCeiling, spansOf, type Span } from './throughput.js';
import classes from './throughput-chart.module.css';

interface ThroughputChartProps {
  timeline: ImportDetails['timeline'];
  hasEnded: boolean;
}

const shortNumbers = new Intl.NumberFormat(LOCALE, { notation: 'compact' });
const formatMs = (ms: number): string => formatDuration(ms / 1000);
const middleOf = ({ from, to }: Span): number => (from + to) / 2;

export function ThroughputChart({ timeline, hasEnded }: ThroughputChartProps): ReactNode {
  const [pointedMs, setPointedMs] = useState<number>();
  const spans = spansOf(timeline);
  if (spans.length < 2) {
    return (
      <Section title={t('throughputChart.throughput')}>
        <EmptyState icon={IconChartAreaLine} title={t('throughputChart.tooShort')}>
          {hasEnded ? t('throughputChart.tooShortHint') : t('throughputChart.notYet')}
        </EmptyState>
      </Section>
    );
  }

  const [end = 1, read = 0] = timeline.at(-1) ?? [];
  const peak = Math.max(...spans.map(({ rowsPerSecond }) => rowsPerSecond));
  const ceiling = roundCeiling(peak);
  const x = (ms: number): number => (ms / end) * 100;
  const y = (span?: Span): number => 100 - ((span?.rowsPerSecond ?? 0) / ceiling) * 100;
  const line = [
    [0, y(spans[0])],
    ...spans.map((span) => [x(middleOf(span)), y(span)]),
    [100, y(spans.at(-1))],
  ].join(' ');
  const pointed = spans.find(({ to }) => pointedMs !== undefined && pointedMs <= to);
  const summary = t('throughputChart.summary', { mean: (read * 1000) / end, peak });

  function point({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointedMs(((clientX - left) / width) * end);
  }

  return (
    <Section
      title={t('throughputChart.throughput')}
      note={
        pointed
          ? t('throughputChart.moment', {
              speed: pointed.rowsPerSecond,
              time: formatMs(middleOf(pointed)),
            })
          : summary
      }
    >
      <div
        className={classes.chart}
        role="img"
        aria-label={t('throughputChart.label', { end: formatMs(end), summary })}
      >
        <div className={classes.speeds}>
          {[ceiling, ceiling / 2, 0].map((speed) => (
            <span key={speed}>{shortNumbers.format(speed)}</span>
          ))}
        </div>
        <div
          className={classes.plot}
          onPointerMove={point}
          onPointerLeave={() => setPointedMs(undefined)}
        >
          <svg viewBox="0 0 100 100" preserveAspectRatio="none">
            <path className={classes.rules} d="M0 0H100M0 50H100M0 100H100" />
            <polygon className={classes.area} points={`0,100 ${line} 100,100`} />
            <polyline className={classes.line} points={line} />
            {pointed && (
              <path className={classes.dot} d={`M${x(middleOf(pointed))} ${y(pointed)}h0`} />
            )}
          </svg>
        </div>
        <div className={classes.times}>
          <span>0</span>
          <span>{formatMs(end / 2)}</span>
          <span>{formatMs(end)}</span>
        </div>
      </div>
    </Section>
  );
}
