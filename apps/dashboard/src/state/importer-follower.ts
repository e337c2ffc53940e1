import type { Face } from '#client';
import type { ImporterInfo } from '#protocol';
import type { SheetDraft, Target } from '../model/draft-state.js';
import type { DraftStore } from './draft-store.js';
import { recallTarget } from './recall-target.js';
import type { ServerLink } from './server-link.js';

/** Keeps a draft's importers as the server now has them. */
export class ImporterFollower {
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly rowgate: ServerLink,
    private readonly state: DraftStore,
    private readonly face: Face,
  ) {}

  /** One at a time, so that an older answer never replaces a newer one. */
  catchUp(): Promise<void> {
    const run = this.latest.then(() => this.askServer());
    this.latest = run.catch(() => undefined);
    return run;
  }

  private async askServer(): Promise<void> {
    const name = this.rowgate.embedding?.importer;
    const importers = await this.rowgate.request('importers', { name });
    if (!isSame(importers, this.state.get().importers)) this.state.update({ importers });
    for (const index of this.state.get().sheets.keys()) await this.follow(index, importers);
  }

  private async follow(index: number, importers: ImporterInfo[]): Promise<void> {
    const sheet = this.state.sheet(index);
    if (sheet?.target.kind !== 'importer') return;
    const { importer: known, awaitsSaved } = sheet.target;
    const importer = importers.find(({ name }) => name === known.name);
    const isChanged = !isSame(importer, known);
    if (!importer || !(isChanged || awaitsSaved)) return;

    const target = await recallTarget(this.rowgate, importer);
    const followed = await this.withTarget(sheet, target, importer);
    // A choice that was made meanwhile must not be written over.
    if (this.state.sheet(index) !== sheet) return this.follow(index, importers);
    this.state.updateSheet(index, () => followed);
    if (isChanged) this.state.update({ importerChanges: this.state.get().importerChanges + 1 });
  }

  private async withTarget(
    sheet: SheetDraft,
    target: Target,
    { modes }: ImporterInfo,
  ): Promise<SheetDraft> {
    const { view, columns, fixed, writing } = sheet;
    return {
      ...sheet,
      target,
      columns: await this.rowgate.worker.proposeColumns(view, target, this.face, {
        columns,
        fixed,
      }),
      writing: { ...writing, mode: modes.find((mode) => mode === writing.mode) },
    };
  }
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
