import type { Message } from '#messages';
import type { PlanPreview, SheetPlan, SourceRow } from '#protocol';
import type { Session } from '../database/session.js';
import type { Importer } from '../importers/importer.js';
import type { BatchOutcome } from './batch-outcome.js';

/** Gives the same rows each time it is called. */
export type ReadRows = () => Iterable<SourceRow>;

/** One of a plan's sheets, with its importer as the import's user may use it. */
export interface BoundSheet {
  plan: SheetPlan;
  importer: Importer;
}

/** A batch that has been checked, and needs only to be written. */
export interface PreparedRows {
  /** The number of its last row. */
  position: number;

  /** Runs again, with a new outcome, if its transaction does. */
  write(session: Session, outcome: BatchOutcome): Promise<void>;
}

export interface SheetWriter {
  readonly importerLabel: string;

  /** Stands for what the rows were checked against. If it changes, the import must stop. */
  readonly version: string | undefined;

  /** Does all for a batch that needs no connection. */
  prepare(read: ReadRows): Promise<PreparedRows>;
}

/** Hears how many stored rows a sheet has removed so far. It may throw to stop. */
export type OnRemoved = (
  sheet: number,
  removed: number,
  noUndo: Message | undefined,
) => Promise<void>;

/** Where an import's rows go. Making one changes nothing, and refuses a plan that can't work. */
export interface Destination {
  /** One for each sheet. */
  readonly writers: readonly SheetWriter[];

  /** What a person should know beforehand. It may yet refuse the plan. */
  preview(): Promise<PlanPreview>;

  /** Called before the first batch, and again when the import is resumed. */
  setUp?(): Promise<void>;

  /** Removes what `replace` replaces, in the transaction that then writes every row. */
  removeReplaced?(session: Session, importId: string, onRemoved: OnRemoved): Promise<void>;

  /** Throws if it has removed rows on the understanding that undo could put them back. */
  assertMayLoseUndo?(why: Message): void;
}
