import { MultiBar, type SingleBar } from 'cli-progress';
import {
  describeUndo,
  describeWait,
  formatCount,
  formatDuration,
  formatRows,
  overallProgress,
  SpeedMeter,
} from '#client';
import { isBusy, type ImportState, type SheetState } from '#protocol';
import { printable, say, shortened } from './terminal.js';

export interface ProgressDisplay {
  show(state: ImportState): void;
  /** Prints a line without breaking the bars. */
  note(message: string): void;
  stop(): void;
}

/** Often enough to show life in a log, seldom enough not to fill it. */
const LINE_INTERVAL_MS = 2000;
const NAME_WIDTH = 20;

export function createProgressDisplay(): ProgressDisplay {
  return process.stderr.isTTY ? new Bars() : new Lines();
}

function progressOf(state: ImportState, sheet: SheetState): number {
  return overallProgress({ ...state, sheets: [sheet] });
}

class Captions {
  private readonly meters: SpeedMeter[] = [];

  of(state: ImportState, sheet: SheetState, index: number): string {
    if (state.queuePlace) return describeWait(state.queuePlace);
    if (state.status === 'undoing' && state.undo) return describeUndo(state.undo);
    if (state.status === 'receiving') return `${formatRows(sheet.parked?.rows ?? 0)} sent`;
    const speed = (this.meters[index] ??= new SpeedMeter(index)).measure(state);
    const parts = [`${Math.floor(sheet.progress * 100)}%`, `${formatCount(sheet.read)} rows`];
    if (sheet.failed > 0) parts.push(`${formatCount(sheet.failed)} failed`);
    if (speed) {
      parts.push(
        `${formatCount(speed.rowsPerSecond)}/s`,
        `${formatDuration(speed.secondsLeft)} left`,
      );
    }
    return parts.join(', ');
  }
}

class Bars implements ProgressDisplay {
  private readonly captions = new Captions();
  private readonly bars: SingleBar[] = [];
  private readonly group = new MultiBar({
    format: (
      { barsize = 0 },
      { progress },
      { name, caption }: Record<'name' | 'caption', string>,
    ) => `${name} ${'█'.repeat(Math.round(progress * barsize)).padEnd(barsize, '░')} ${caption}`,
    barsize: 20,
    clearOnComplete: true,
    // It would otherwise take Ctrl-C for itself.
    gracefulExit: false,
  });

  show(state: ImportState): void {
    const width = state.sheets.length > 1 ? NAME_WIDTH : 0;
    state.sheets.forEach((sheet, index) => {
      const name = printable(shortened(sheet.name, NAME_WIDTH)).padEnd(width);
      const payload = { name, caption: this.captions.of(state, sheet, index) };
      this.bars[index] ??= this.group.create(1, 0, payload);
      this.bars[index].update(progressOf(state, sheet), payload);
    });
    if (state.sheets.length === 1) return;
    const progress = overallProgress(state);
    const payload = { name: 'All sheets'.padEnd(width), caption: `${Math.floor(progress * 100)}%` };
    (this.bars[state.sheets.length] ??= this.group.create(1, 0, payload)).update(progress, payload);
  }

  note(message: string): void {
    if (!this.group.isActive) return say(message);
    this.group.log(`${printable(message)}\n`);
    this.group.update();
  }

  stop(): void {
    if (this.group.isActive) this.group.stop();
  }
}

class Lines implements ProgressDisplay {
  private readonly captions = new Captions();
  private lastLineAt = Date.now();
  private hasWaited = false;

  show(state: ImportState): void {
    if (!isBusy(state.status)) return;
    const index = Math.max(
      0,
      state.sheets.findIndex(
        ({ status, parked }) => status === 'running' || parked?.isComplete === false,
      ),
    );
    const sheet = state.sheets[index];
    if (!sheet) return;
    const caption = this.captions.of(state, sheet, index);
    // No later state may come for a long while.
    const isFirstWait = state.queuePlace !== undefined && !this.hasWaited;
    if (!isFirstWait && Date.now() - this.lastLineAt < LINE_INTERVAL_MS) return;
    this.hasWaited = state.queuePlace !== undefined;
    this.lastLineAt = Date.now();
    say(`${sheet.name}: ${caption}`);
  }

  note(message: string): void {
    say(message);
  }

  stop(): void {
    // Lines leave nothing to clear away.
  }
}
