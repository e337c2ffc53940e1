import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { sumCounts } from '#protocol';
import { Activity, type Step } from '../common/activity.js';

/** Writes a line for each change of an import's status. Reasons stay out: they can quote a cell. */
@Injectable()
export class ImportLog implements OnModuleInit {
  private readonly logger = new Logger('Rowgate');

  constructor(private readonly activity: Activity) {}

  onModuleInit(): void {
    this.activity.steps.subscribe((step) => this.write(step));
  }

  private write({ before, after }: Step): void {
    const { id, status, sheets, dryRun, review, startedAt, updatedAt } = after;
    if (review || status === before?.status) return;
    const level = status === 'failed' || status === 'interrupted' ? 'warn' : 'log';
    this.logger[level](before ? `Import ${status}` : 'Import started', {
      importId: id,
      status,
      importers: sheets.map(({ importer }) => importer),
      dryRun,
      user: after.startedBy,
      ...sumCounts(sheets),
      elapsedMs: updatedAt - startedAt,
    });
  }
}
