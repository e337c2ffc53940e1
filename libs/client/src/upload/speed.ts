import type { ImportState, SheetState } from '#protocol';

export interface Speed {
  rowsPerSecond: number;
  secondsLeft: number;
}

interface Reading {
  at: number;
  read: number;
  progress: number;
}

/** Long enough to steady the figures, short enough to follow a real change. */
const SPAN_MS = 4000;

/** Works out a sheet's recent speed from successive states, by the server's clock. */
export class SpeedMeter {
  private readonly readings: Reading[] = [];

  constructor(private readonly sheet: number) {}

  /** Call it after an outage, whose time would otherwise count as slow work. */
  reset(): void {
    this.readings.length = 0;
  }

  measure(state: ImportState): Speed | undefined {
    const sheet = state.sheets[this.sheet];
    const isRewound = (sheet?.read ?? 0) < (this.readings.at(-1)?.read ?? 0);
    if (sheet?.status !== 'running' || isRewound) {
      this.reset();
      return undefined;
    }
    const now = { at: state.updatedAt, read: sheet.read, progress: sheet.progress };
    this.readings.push(now);
    while (now.at - (this.readings[1]?.at ?? now.at) > SPAN_MS) this.readings.shift();

    const [first = now] = this.readings;
    const seconds = (now.at - first.at) / 1000;
    if (seconds <= 0 || now.progress <= first.progress) return undefined;
    return {
      rowsPerSecond: (now.read - first.read) / seconds,
      secondsLeft: ((1 - now.progress) * seconds) / (now.progress - first.progress),
    };
  }
}

/** How far the whole import has come with receiving, applying or undoing, from 0 to 1. */
export function overallProgress({ status, sheets, undo }: ImportState): number {
  if (status === 'undoing' && undo) return undo.done / Math.max(1, undo.total);
  const progressOf = (sheet: SheetState): number =>
    status === 'receiving' ? (sheet.parked?.progress ?? 0) : sheet.progress;
  const weightOf = ({ expectedRows = 1 }: SheetState): number => Math.max(1, expectedRows);
  const done = sheets.reduce((sum, sheet) => sum + progressOf(sheet) * weightOf(sheet), 0);
  return done / sheets.reduce((sum, sheet) => sum + weightOf(sheet), 0);
}
