import {
  createImportId,
  withRowsKept,
  type Face,
  type NewTableCheck,
  type NewTableFindings,
} from '#client';
import type { FileOptions, ImporterInfo, ImportPlan, NewTable, TableOptions } from '#protocol';
import { errorText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import { draftOutcomeOf } from '../model/draft-outcome.js';
import type { DraftState, Pace, SheetDraft, Target } from '../model/draft-state.js';
import { DraftReader } from './draft-reader.js';
import { DraftStore } from './draft-store.js';
import { ImporterFollower } from './importer-follower.js';
import { recallTarget } from './recall-target.js';
import type { ServerLink } from './server-link.js';

/** An import being set up: all that a person can do to it. */
export class Draft {
  /** Tells it from the draft of the next file, whose page must start afresh. */
  readonly key = createImportId();
  readonly state: DraftStore;
  private readonly reader: DraftReader;
  private readonly follower: ImporterFollower;
  private isTouched = false;
  /** As it was before the latest change to how the file is read. */
  private beforeRereading: Pick<DraftState, 'options' | 'outline' | 'sheets'> | undefined;

  private constructor(
    private readonly rowgate: ServerLink,
    readonly file: File,
    importers: ImporterInfo[],
  ) {
    this.state = new DraftStore(importers);
    this.reader = new DraftReader(rowgate, file, this.state, this.face);
    this.follower = new ImporterFollower(rowgate, this.state, this.face);
  }

  /** Resolves as soon as there is a first preview. The rest of the file is read afterwards. */
  static async open(rowgate: ServerLink, file: File, options: FileOptions = {}): Promise<Draft> {
    const importers = await rowgate.request('importers', { name: rowgate.embedding?.importer });
    const draft = new Draft(rowgate, file, importers);
    await draft.reader.read(options);
    // If the file can't be read, the reading says so.
    rowgate.worker.fingerprint(file).then(
      (fingerprint) => draft.state.update({ fingerprint }),
      () => undefined,
    );
    return draft;
  }

  close(): void {
    this.reader.close();
  }

  get face(): Face {
    const { embedding } = this.rowgate;
    if (!embedding) return 'dashboard';
    return embedding.deliver ? 'delivery' : 'widget';
  }

  /** Whether a person has chosen or edited anything. */
  get hasWork(): boolean {
    return this.isTouched;
  }

  /** Takes on what has been changed in the importers since the file was chosen. */
  followImporters(): Promise<void> {
    return this.follower.catchUp();
  }

  /** Gives the plan as the draft now stands, and creates the new tables for the import of that id. */
  async finishPlan(id: string, dryRun = false): Promise<ImportPlan> {
    const { importerChanges } = this.state.get();
    await this.followImporters();
    // What would run is no longer what the person saw as they clicked.
    if (this.state.get().importerChanges > importerChanges)
      throw new Error(t('draft.importerJustChanged'));

    const { plan, newTables, obstacle } = draftOutcomeOf(this.state.get(), this.face);
    if (!plan) throw new Error(obstacle ?? t('draft.stillReading'));
    for (const table of newTables) await this.createTable(table, id);
    if (dryRun) {
      const dryRuns = new Map(this.state.get().dryRuns).set(id, { plan, importerChanges });
      this.state.update({ dryRuns });
    }
    return { ...plan, dryRun };
  }

  checkNewTable(index: number, check: NewTableCheck): Promise<NewTableFindings | undefined> {
    return this.reader.checkNewTable(index, check);
  }

  goTo(step: DraftState['step']): void {
    this.state.update({ step });
  }

  setPace(pace: Pace): void {
    this.isTouched = true;
    this.state.update({ pace });
  }

  setFileOptions(changes: FileOptions): void {
    this.noteRereading();
    this.reread({ ...this.state.get().options, ...changes });
  }

  setTableOptions(index: number, changes: TableOptions): void {
    this.noteRereading();
    this.changeSheet(index, (sheet) => ({
      ...sheet,
      options: { ...sheet.options, ...changes },
      survey: undefined,
    }));
    void this.reader.refresh(index);
  }

  /** Answers the question about work that the latest way of reading has no place for. */
  settleLoss(answer: 'accept' | 'takeBack'): void {
    const { lost } = this.state.get();
    this.state.update({ lost: undefined });
    if (answer === 'accept' || !lost || !this.beforeRereading) return;
    this.state.update({ ...this.beforeRereading, progress: 0 });
    this.reread(this.beforeRereading.options);
  }

  async chooseImporter(index: number, importer: ImporterInfo): Promise<void> {
    await this.setTarget(index, await recallTarget(this.rowgate, importer));
  }

  async setTarget(index: number, target: Target): Promise<void> {
    const view = this.state.sheet(index)?.view;
    const columns = await this.rowgate.worker.proposeColumns(view, target, this.face);
    // Its fields may choose another header row.
    this.noteRereading();
    this.changeSheet(index, (sheet) => ({
      ...sheet,
      target,
      writing: {},
      columns,
      fixed: [],
      survey: target.kind === 'new' && !sheet.survey?.types ? undefined : sheet.survey,
    }));
    void this.reader.refresh(index);
  }

  keepRows(index: number, rows: readonly number[], areKept: boolean): void {
    this.changeSheet(index, (sheet) => ({
      ...sheet,
      edits: withRowsKept(sheet.edits, rows, areKept),
    }));
  }

  /** For choices that need no new reading. */
  changeSheet(index: number, change: (sheet: SheetDraft) => SheetDraft): void {
    this.isTouched = true;
    this.state.updateSheet(index, change);
  }

  private noteRereading(): void {
    const { options, outline, sheets } = this.state.get();
    this.beforeRereading = { options, outline, sheets };
  }

  private reread(options: FileOptions): void {
    // A glance may guess other quoting than the whole file shows, and work would go for nothing.
    const glancesFirst = !this.isTouched;
    this.isTouched = true;
    this.reader
      .read(options, { glancesFirst })
      .catch((error: unknown) => this.state.update({ problem: errorText(error) }));
  }

  private async createTable(table: NewTable, forImport: string): Promise<void> {
    const { createdTables } = this.state.get();
    // After a failed start, the table that it made is still there.
    if (createdTables.some((each) => JSON.stringify(each) === JSON.stringify(table))) return;
    await this.rowgate.request('createTable', { ...table, forImport });
    this.state.update({ createdTables: [...createdTables, table] });
  }
}
