import { Inject, Injectable } from '@nestjs/common';
import {
  DEFAULT_WINDOW,
  MAX_BATCH_BYTES,
  MAX_BATCH_ROWS,
  MAX_MESSAGE_BYTES,
  RowgateError,
  type ImportPlan,
  type Limits,
  type PlanPreview,
  type SendingLimits,
  type SheetPreview,
} from '#protocol';
import type { Authority } from '../access/binding.js';
import { OPTIONS, type InternalOptions } from '../common/options.js';
import { LIMITS } from '../common/server-limits.js';
import { Database } from '../database/database.js';
import { maxRowBytes } from '../database/statement-limits.js';
import { findBlindSpots } from '../destinations/dry-run/blind-spots.js';
import { DryRun } from '../destinations/dry-run/dry-run.js';
import { TableEmptier } from '../destinations/table/table-emptier.js';
import { SheetWriter } from '../destinations/table/write/sheet-writer.js';
import type { Importer } from '../importers/importer.js';
import { ImporterRegistry } from '../importers/importer-registry.js';

/** A plan made ready to run. */
export interface CompiledPlan {
  writers: SheetWriter[];
  /** By the position of the first sheet that replaces each table. */
  emptiers: Map<number, TableEmptier>;
  dryRun?: DryRun;
}

/** Turns plans into writers, or refuses them. It writes nothing. */
@Injectable()
export class PlanCompiler {
  readonly limits: SendingLimits;

  constructor(
    private readonly database: Database,
    private readonly registry: ImporterRegistry,
    @Inject(OPTIONS) { window = DEFAULT_WINDOW }: InternalOptions,
    @Inject(LIMITS) { maxMessageBytes }: Limits,
  ) {
    const fitsMessage = Math.floor((maxMessageBytes * MAX_BATCH_BYTES) / MAX_MESSAGE_BYTES);
    this.limits = {
      window,
      maxBatchBytes: Math.min(fitsMessage, maxRowBytes(database.dialect)),
      maxBatchRows: MAX_BATCH_ROWS,
    };
  }

  async compile(
    id: string,
    plan: ImportPlan,
    { bindings, user }: Authority,
  ): Promise<CompiledPlan> {
    if (plan.review && !plan.dryRun)
      throw new RowgateError('bad_request', 'Only a dry run can be a review.');
    this.assertStorable(plan);
    const sheets = [];
    for (const [index, sheet] of plan.sheets.entries()) {
      const binding = bindings[index];
      if (!binding) throw new Error('Each sheet needs its binding.');
      const importer = await this.registry.getBound(binding, user);
      sheets.push({ sheet, importer: plan.review ? forReview(importer) : importer });
    }
    const tables = sheets.map(({ sheet, importer }) => ({
      table: importer.table,
      importer,
      isReplaced: sheet.mode === 'replace',
    }));
    const dryRun = plan.dryRun ? new DryRun(this.database, id, tables) : undefined;
    const writers = sheets.map(
      ({ sheet, importer }) => new SheetWriter(this.database, importer, sheet, dryRun),
    );

    const emptiers = new Map<number, TableEmptier>();
    for (const [index, { table, isReplaced }] of tables.entries()) {
      const first = tables.findIndex((each) => each.table.name === table.name);
      if (isReplaced && !tables[first]?.isReplaced) {
        throw new RowgateError(
          'bad_mode',
          `${table.name} can't be replaced after another sheet has gone into it.`,
        );
      }
      if (!isReplaced || index !== first) continue;
      const importers = tables
        .filter((each) => each.isReplaced && each.table.name === table.name)
        .map(({ importer }) => importer);
      emptiers.set(index, await TableEmptier.of(this.database, table, importers));
    }
    return { writers, emptiers, dryRun };
  }

  /** Also refuses a `replace` that would reach into another table. */
  async previewOf({ writers, emptiers, dryRun }: CompiledPlan): Promise<PlanPreview> {
    const sheets: SheetPreview[] = [];
    for (const { preview, target } of writers) {
      const referrers = dryRun && (await this.database.findReferrers(target.importer.table.name));
      sheets.push({ ...preview, blindSpot: referrers && findBlindSpots(target, referrers) });
    }
    for (const [index, emptier] of emptiers) {
      const removes = await this.database.read(async (session) => {
        await emptier.assertUnreferenced(session, replacedTables(emptiers));
        return emptier.count(session);
      });
      sheets[index] = { ...sheets[index], removes };
    }
    return { sheets, order: parentsFirst(writers.map(({ target }) => target.importer)) };
  }

  private assertStorable(plan: ImportPlan): void {
    if (Buffer.byteLength(JSON.stringify(plan)) <= this.limits.maxBatchBytes) return;
    throw new RowgateError(
      'limit_exceeded',
      'The settings and edits are larger than the database can store in one piece. Correct the file itself.',
    );
  }
}

export function tableVersionsOf({ writers }: CompiledPlan): (string | undefined)[] {
  return writers.map(({ target }) => target.importer.table.version);
}

/** A review may ask which rows `skip` would pass over, by trying to create them. */
function forReview(importer: Importer): Importer {
  const { modes } = importer;
  const canOnlySkip = modes.includes('skip') && !modes.includes('create');
  return canOnlySkip ? { ...importer, modes: [...modes, 'create'] } : importer;
}

export function replacedTables(emptiers: CompiledPlan['emptiers']): TableEmptier[] {
  return [...emptiers.values()];
}

/** Sheets keep their order where nothing speaks against it, and where they refer to each other. */
function parentsFirst(importers: readonly Importer[]): number[] {
  const order: number[] = [];
  const seen = new Set<number>();
  const visit = ({ table, parents }: Importer, index: number): void => {
    if (seen.has(index)) return;
    seen.add(index);
    importers.forEach((other, position) => {
      const { name } = other.table;
      const comesFirst =
        name === table.name ? position < index : parents.some((parent) => parent.name === name);
      if (comesFirst) visit(other, position);
    });
    order.push(index);
  };
  importers.forEach(visit);
  return order;
}
