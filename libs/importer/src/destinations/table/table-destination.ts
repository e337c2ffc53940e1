import { type Message, msg } from '#messages';
import { KeyedError, noCounts, type PlanPreview, sentence, type SheetPreview } from '#protocol';
import { groupBy } from '../../common/group-by.js';
import type { Database } from '../../database/database.js';
import type { WritePath } from '../../database/inserter.js';
import type { RowSet } from '../../database/operations.js';
import type { Session } from '../../database/session.js';
import type { Importer } from '../../importers/importer.js';
import { BatchOutcome } from '../batch-outcome.js';
import type { BoundSheet, Destination, OnRemoved, SheetWriter } from '../destination.js';
import { ReplacedRows } from './replace/replaced-rows.js';
import { TableEmptier, type UndoNeed } from './replace/table-emptier.js';
import { undoNeeded } from './replace/unrestorable-rows.js';
import { createTarget, type Target } from './target/target.js';
import { UndoRecorder, whyCreationsStay } from './undo/undo-recorder.js';
import { UndoStores } from './undo/undo-stores.js';
import { TableWriter } from './write/table-writer.js';

/** An import's tables. Every change to them is recorded for undo. */
export class TableDestination implements Destination {
  private constructor(
    private readonly database: Database,
    readonly targets: readonly Target[],
    readonly writers: readonly SheetWriter[],
    /** By the position of the first sheet that replaces each table. */
    private readonly emptiers: ReadonlyMap<number, TableEmptier>,
  ) {}

  static async open(
    database: Database,
    stores: UndoStores,
    sheets: readonly BoundSheet[],
    path: WritePath,
  ): Promise<TableDestination> {
    const targets = sheets.map((sheet) => createTarget(database, sheet, path));
    const writers = targets.map(
      (target) => new TableWriter(target, new UndoRecorder(stores.records, target)),
    );
    const emptiers = new Map<number, TableEmptier>();
    for (const group of groupBy(targets, ({ table }) => table.name).values()) {
      const [first] = group;
      const replacing = group.filter(({ mode }) => mode === 'replace');
      if (replacing.length === 0) continue;
      if (first.mode !== 'replace')
        throw new KeyedError(
          'bad_mode',
          msg('replace.afterOtherSheet', { table: first.table.name }),
        );
      const importers = replacing.map(({ importer }) => importer);
      const referrers = await database.findReferrers(first.table.name);
      const rows = new ReplacedRows(database, first.table, importers, referrers);
      emptiers.set(
        targets.indexOf(first),
        new TableEmptier(database, stores, rows, undoNeedOf(replacing)),
      );
    }
    return new TableDestination(database, targets, writers, emptiers);
  }

  /** Also refuses a `replace` that would reach into another table, or remove rows for good. */
  async preview(): Promise<PlanPreview> {
    const sheets = this.targets.map(previewOf);
    for (const [index, emptier] of this.emptiers) {
      const removal = await this.database.read((session) =>
        emptier.preview(session, this.replaced),
      );
      sheets[index] = { ...sheets[index], ...removal };
    }
    return { sheets, order: parentsFirst(this.targets.map(({ importer }) => importer)) };
  }

  async removeReplaced(session: Session, importId: string, onRemoved: OnRemoved): Promise<void> {
    let noUndo: Message | undefined;
    // Children go before their parents, which is the plan's order reversed.
    for (const [index, emptier] of [...this.emptiers].reverse()) {
      const outcome = new BatchOutcome(importId, index, noCounts());
      const report = (removed: number): Promise<void> => onRemoved(index, removed, outcome.noUndo);
      await report(await emptier.empty(session, this.replaced, outcome, report));
      noUndo ??= outcome.noUndo;
    }
    // One table that has no undo takes it from all the others.
    if (noUndo) this.assertMayLoseUndo(noUndo);
  }

  assertMayLoseUndo(why: Message): void {
    if ([...this.emptiers.values()].some(({ owesUndo }) => owesUndo)) throw undoNeeded(why);
  }

  private get replaced(): RowSet[] {
    return Array.from(this.emptiers.values(), ({ rows }) => rows);
  }
}

/** For the sheets that replace one table. */
function undoNeedOf(targets: readonly Target[]): UndoNeed {
  const hasNoKey = (target: Target): boolean =>
    !target.database.whyNoKeyedRows && whyCreationsStay(target) !== undefined;
  if (targets.every(hasNoKey)) return 'none';
  return targets.every(({ withoutUndo }) => withoutUndo) ? 'wanted' : 'required';
}

function previewOf(target: Target): SheetPreview {
  const { mode, key, checker } = target;
  return {
    ...sentence('noUndo', mode === 'update' ? undefined : whyCreationsStay(target)),
    key: key?.positions.flatMap((position) => checker.fieldAt(position)?.field.name ?? []),
  };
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
