import { Inject, Injectable } from '@nestjs/common';
import { msg } from '#messages';
import {
  DEFAULT_WINDOW,
  type ImportPlan,
  KeyedError,
  type Limits,
  MAX_BATCH_BYTES,
  MAX_BATCH_ROWS,
  MAX_MESSAGE_BYTES,
  RowgateError,
  type SendingLimits,
} from '#protocol';
import { type InternalOptions, OPTIONS } from '../common/options.js';
import { LIMITS } from '../common/server-limits.js';
import { Database } from '../database/database.js';
import type { WritePath } from '../database/inserter.js';
import type { BoundSheet, Destination } from '../destinations/destination.js';
import { DryRunDestination } from '../destinations/dry-run/dry-run-destination.js';
import { TableDestination } from '../destinations/table/table-destination.js';
import { assertFindsRows } from '../destinations/table/target/target.js';
import { UndoStores } from '../destinations/table/undo/undo-stores.js';
import { ImporterRegistry } from '../importers/importer-registry.js';
import type { Importer } from '../importers/importer.js';
import type { Authority } from '../stores/authority.js';

/** Turns a plan into its destination, or refuses it. It writes nothing. */
@Injectable()
export class PlanCompiler {
  readonly limits: SendingLimits;
  private readonly path: WritePath;

  constructor(
    private readonly database: Database,
    private readonly registry: ImporterRegistry,
    private readonly undo: UndoStores,
    @Inject(OPTIONS) { window = DEFAULT_WINDOW, writePath = 'fast' }: InternalOptions,
    @Inject(LIMITS) { maxMessageBytes }: Limits,
  ) {
    this.path = writePath;
    const fitsMessage = Math.floor((maxMessageBytes * MAX_BATCH_BYTES) / MAX_MESSAGE_BYTES);
    this.limits = {
      window,
      maxBatchBytes: Math.min(fitsMessage, database.maxRowBytes),
      maxBatchRows: MAX_BATCH_ROWS,
    };
  }

  async compile(id: string, plan: ImportPlan, { bindings, user }: Authority): Promise<Destination> {
    if (plan.review && !plan.dryRun)
      throw new RowgateError('bad_request', 'Only a dry run can be a review.');
    this.assertStorable(plan);
    const sheets: BoundSheet[] = [];
    for (const [index, sheet] of plan.sheets.entries()) {
      const binding = bindings[index];
      if (!binding) throw new Error('Each sheet needs its binding.');
      const importer = await this.registry.getBound(binding, user);
      sheets.push({ plan: sheet, importer: plan.review ? forReview(importer) : importer });
    }
    if (plan.dryRun) assertFindsRows(this.database);
    const tables = await TableDestination.open(this.database, this.undo, sheets, this.path);
    return plan.dryRun ? new DryRunDestination(this.database, id, tables) : tables;
  }

  private assertStorable(plan: ImportPlan): void {
    if (Buffer.byteLength(JSON.stringify(plan)) <= this.limits.maxBatchBytes) return;
    throw new KeyedError('limit_exceeded', msg('import.planTooLarge'));
  }
}

/** A review may ask which rows `skip` would pass over, by trying to create them. */
function forReview(importer: Importer): Importer {
  const { modes } = importer;
  const canOnlySkip = modes.includes('skip') && !modes.includes('create');
  return canOnlySkip ? { ...importer, modes: [...modes, 'create'] } : importer;
}
