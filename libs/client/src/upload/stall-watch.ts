import { t } from '#messages';
import type { ImportState } from '#protocol';

/** Far longer than a batch takes, and short enough that nobody has given up yet. */
const STALL_MS = 10_000;

export function describeStall(): string {
  return t('note.stalled');
}

/** Notices a running import that stands still, since no new state comes to say so. */
export class StallWatch {
  private position: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isStalled = false;

  constructor(private readonly onChange: (isStalled: boolean) => void) {}

  see(state: ImportState): void {
    const position = positionOf(state);
    if (position === this.position) return;
    this.stop();
    this.position = position;
    this.report(false);
    if (position !== undefined) this.timer = setTimeout(() => this.report(true), STALL_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.position = undefined;
  }

  private report(isStalled: boolean): void {
    if (isStalled === this.isStalled) return;
    this.isStalled = isStalled;
    this.onChange(isStalled);
  }
}

/** Nothing for an import that is not meant to be moving. */
function positionOf({ status, queuePlace, sheets }: ImportState): string | undefined {
  if (status !== 'running' || queuePlace !== undefined) return undefined;
  return sheets.flatMap(({ read, removed }) => [read, removed]).join();
}
