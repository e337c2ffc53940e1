import { proxy, releaseProxy, type Remote } from 'comlink';
import { countEdits, NO_EDITS, recallMapping, withRowsKept, type Face } from '#client';
import {
  NO_SAVED_MAPPING,
  type FileOptions,
  type ImporterInfo,
  type ImportPlan,
  type TableOptions,
} from '#protocol';
import { errorText } from '../i18n/server-text.js';
import {
  blankSheet,
  hasHeaderOf,
  type DraftState,
  type FileOutline,
  type Pace,
  type SheetDraft,
  type SheetView,
  type Target,
} from '../model/draft-state.js';
import type { SheetOutcome } from '../model/sheet-outcome.js';
import type { FileReading } from '../worker/file-reading.js';
import type { ServerLink } from './server-link.js';
import { Store } from './store.js';

type Reading = Remote<FileReading>;

/** An import being set up. It keeps previews and surveys in step with the person's choices. */
export class Draft {
  readonly state = new Store<DraftState>({
    step: 'columns',
    pace: 'live',
    options: {},
    progress: 0,
    sheets: [],
  });
  private readonly createdTables = new Set<string>();
  private reading: Reading | undefined;
  private isTouched = false;
  /** Counts each sheet's refreshes, so that an answer to an earlier one can be dropped. */
  private readonly revisions: number[] = [];

  private constructor(
    private readonly rowgate: ServerLink,
    readonly file: File,
    readonly importers: ImporterInfo[],
  ) {}

  /** Resolves as soon as there is a first preview. The rest of the file is read afterwards. */
  static async open(rowgate: ServerLink, file: File): Promise<Draft> {
    const importers = await rowgate.request('importers', { name: rowgate.embedding?.importer });
    const draft = new Draft(rowgate, file, importers);
    const reading = await draft.glance({});
    if (reading) void draft.makeSure(reading);
    // If the file can't be read, the reading says so.
    rowgate.worker.fingerprint(file).then(
      (fingerprint) => draft.update({ fingerprint }),
      () => undefined,
    );
    return draft;
  }

  close(): void {
    const { reading } = this;
    this.reading = undefined;
    void reading?.abandon().then(() => reading[releaseProxy]());
  }

  setFileOptions(changes: FileOptions): void {
    this.isTouched = true;
    this.glance({ ...this.state.get().options, ...changes }).then(
      (reading) => reading && this.makeSure(reading),
      (error: unknown) => this.update({ problem: errorText(error) }),
    );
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

  get hasEdits(): boolean {
    return this.state.get().sheets.some(({ edits }) => countEdits(edits) > 0);
  }

  /** Creates the new tables, and gives the plan for the sheets that are ready. */
  async finishPlan(outcomes: readonly SheetOutcome[], dryRun = false): Promise<ImportPlan> {
    const ready = outcomes.flatMap(({ readiness }) =>
      readiness.status === 'ready' ? [readiness] : [],
    );
    for (const { newTable } of ready) {
      // After a failed start, the table that it made is still there.
      if (!newTable || this.createdTables.has(JSON.stringify(newTable))) continue;
      await this.rowgate.request('createTable', newTable);
      this.createdTables.add(JSON.stringify(newTable));
    }
    const { pace } = this.state.get();
    const sheets = ready.map(({ plan }) => plan);
    return { sheets, dryRun, background: pace === 'background', atomic: pace === 'atomic' };
  }

  goTo(step: DraftState['step']): void {
    this.update({ step });
  }

  async chooseImporter(index: number, importer: ImporterInfo): Promise<void> {
    await this.setTarget(index, await this.targetFor(importer));
  }

  setPace(pace: Pace): void {
    this.isTouched = true;
    this.update({ pace });
  }

  setTableOptions(index: number, changes: TableOptions): void {
    this.changeSheet(index, (sheet) => ({
      ...sheet,
      options: { ...sheet.options, ...changes },
      survey: undefined,
    }));
    void this.refresh(index);
  }

  keepRows(index: number, rows: readonly number[], areKept: boolean): void {
    this.changeSheet(index, (sheet) => ({
      ...sheet,
      edits: withRowsKept(sheet.edits, rows, areKept),
    }));
  }

  async setTarget(index: number, target: Target): Promise<void> {
    const columns = await this.rowgate.worker.proposeColumns(
      this.state.get().sheets[index]?.view,
      target,
      this.face,
    );
    this.changeSheet(index, (sheet) => ({
      ...sheet,
      target,
      writing: {},
      columns,
      fixed: [],
      survey: target.kind === 'new' && !sheet.survey?.types ? undefined : sheet.survey,
    }));
    void this.refresh(index);
  }

  /** For choices that need no new reading. */
  changeSheet(index: number, change: (sheet: SheetDraft) => SheetDraft): void {
    this.isTouched = true;
    this.updateSheet(index, change);
  }

  private updateSheet(index: number, change: (sheet: SheetDraft) => SheetDraft): void {
    this.update({
      sheets: this.state
        .get()
        .sheets.map((sheet, each) => (each === index ? change(sheet) : sheet)),
    });
  }

  private update(changes: Partial<DraftState>): void {
    this.state.set({ ...this.state.get(), ...changes });
  }

  /** Gives nothing if another reading has been asked for meanwhile. */
  private async glance(options: FileOptions): Promise<Reading | undefined> {
    this.update({ options, progress: 0, problem: undefined });
    const reading = (await this.rowgate.worker.read(this.file, options)) as unknown as Reading;
    this.close();
    this.reading = reading;
    const outline = await reading.outline();
    if (this.reading !== reading) return undefined;
    await this.show(outline, 0);
    return this.reading === reading ? reading : undefined;
  }

  private async makeSure(reading: Reading): Promise<void> {
    const isCurrent = (): boolean => this.reading === reading;
    const onProgress = (fraction: number): void => {
      if (isCurrent() && this.state.get().progress < 1)
        this.update({ progress: Math.min(fraction, 0.99) });
    };
    try {
      const outline = await reading.makeSure(proxy(onProgress));
      if (isCurrent()) await this.show(outline, 1);
    } catch (error) {
      if (isCurrent()) this.update({ problem: errorText(error) });
    }
  }

  private async show(outline: FileOutline, progress: number): Promise<void> {
    const { sheets: earlier, outline: before } = this.state.get();
    // Edits go by row numbers, which other quoting may give to other rows.
    const keepsNumbers =
      before?.reading.quote === outline.reading.quote &&
      before?.reading.escape === outline.reading.escape;
    const sheets = outline.sheets.map((sheet, index) => {
      // A glance may have missed some of the lists in a JSON file.
      const known = earlier[index]?.name === sheet.name ? earlier[index] : blankSheet(sheet);
      return { ...known, edits: keepsNumbers ? known.edits : NO_EDITS, survey: undefined };
    });
    this.update({ outline, progress, sheets });
    await Promise.all(sheets.map((_, index) => this.refresh(index)));
  }

  private async refresh(index: number): Promise<void> {
    const { reading } = this;
    const revision = (this.revisions[index] ?? 0) + 1;
    this.revisions[index] = revision;
    const apply = (change: (sheet: SheetDraft) => SheetDraft): void => {
      if (this.reading === reading && this.revisions[index] === revision)
        this.updateSheet(index, change);
    };
    const current = (): SheetDraft | undefined => this.state.get().sheets[index];
    if (!reading) return;

    try {
      await reading.stopSurvey(index);
      const view = await reading.view(
        index,
        current()?.options ?? {},
        this.likelyImporters(current()),
      );
      const proposal = await this.proposeFor(current(), view);
      apply((sheet) => {
        // Another target may have chosen another header.
        const survey =
          sheet.view?.reading.headerRow === view.reading.headerRow ? sheet.survey : undefined;
        return { ...sheet, ...proposal, view, survey, problem: undefined };
      });

      const { target, survey } = current() ?? {};
      const isWanted = this.state.get().progress === 1 && target?.kind !== 'none' && !survey;
      if (!isWanted || this.reading !== reading || this.revisions[index] !== revision) return;
      const onProgress = (surveyProgress: number): void =>
        apply((sheet) => ({ ...sheet, surveyProgress }));
      onProgress(0);
      const found = await reading.survey(
        index,
        view.reading,
        target?.kind === 'new',
        proxy(onProgress),
      );
      apply((sheet) => ({ ...sheet, survey: found }));
    } catch (error) {
      apply((sheet) => ({ ...sheet, problem: errorText(error) }));
    }
  }

  /** The person's choices of columns, and their edits, last for as long as the header does. */
  private async proposeFor(
    sheet: SheetDraft | undefined,
    view: SheetView,
  ): Promise<Partial<SheetDraft>> {
    if (!sheet || hasHeaderOf(sheet, view)) return {};
    const { worker } = this.rowgate;
    // After the first sight of a sheet, its target is the person's to change.
    const mayChoose = !sheet.view && !sheet.hidden && view.header.length > 0;
    const importer =
      mayChoose && (await worker.proposeImporter({ ...view, name: sheet.name }, this.importers));
    const target = importer ? await this.targetFor(importer) : sheet.target;
    return {
      target,
      columns: await worker.proposeColumns(view, target, this.face),
      edits: NO_EDITS,
    };
  }

  private likelyImporters(sheet: SheetDraft | undefined): ImporterInfo[] {
    if (sheet?.target.kind === 'importer') return [sheet.target.importer];
    return sheet?.target.kind === 'new' ? [] : this.importers;
  }

  private async targetFor(importer: ImporterInfo): Promise<Target> {
    // Without it the columns are matched afresh, which is no reason to stop.
    const saved = await recallMapping(this.rowgate, importer).catch(() => NO_SAVED_MAPPING);
    return { kind: 'importer', importer, saved };
  }
}
