import { proxy, releaseProxy, type Remote } from 'comlink';
import { proposeImporter } from '#matching';
import { messageOf, type FileOptions, type ImporterInfo, type TableOptions } from '#protocol';
import type { Rowgate } from '../state/rowgate.js';
import { Store } from '../state/store.js';
import type { FileOutline, FileReading } from '../worker/file-reading.js';
import {
  blankSheet,
  proposeColumns,
  withView,
  type DraftState,
  type Pace,
  type SheetDraft,
  type Target,
} from './draft-state.js';

type Reading = Remote<FileReading>;

/** An import being set up. It keeps previews and surveys in step with the person's choices. */
export class Draft {
  readonly state = new Store<DraftState>({ pace: 'live', options: {}, progress: 0, sheets: [] });
  private reading: Reading | undefined;
  /** Counts each sheet's refreshes, so that an answer to an earlier one can be dropped. */
  private readonly turns: number[] = [];

  private constructor(
    private readonly rowgate: Rowgate,
    readonly file: File,
    readonly importers: ImporterInfo[],
  ) {}

  /** Resolves as soon as there is a first preview. The rest of the file is read afterwards. */
  static async open(rowgate: Rowgate, file: File): Promise<Draft> {
    const draft = new Draft(rowgate, file, await rowgate.request('importers', {}));
    const reading = await draft.glance({});
    if (reading) void draft.makeSure(reading);
    return draft;
  }

  close(): void {
    const { reading } = this;
    this.reading = undefined;
    void reading?.abandon().then(() => reading[releaseProxy]());
  }

  setFileOptions(changes: FileOptions): void {
    this.glance({ ...this.state.get().options, ...changes }).then(
      (reading) => reading && this.makeSure(reading),
      (error: unknown) => this.update({ problem: messageOf(error) }),
    );
  }

  setPace(pace: Pace): void {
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

  setTarget(index: number, target: Target): void {
    this.changeSheet(index, (sheet) => ({
      ...sheet,
      target,
      writing: {},
      columns: proposeColumns(sheet.view?.header ?? [], target),
      survey: target.kind === 'new' && !sheet.survey?.types ? undefined : sheet.survey,
    }));
    void this.refresh(index);
  }

  /** For choices that need no new reading. */
  changeSheet(index: number, change: (sheet: SheetDraft) => SheetDraft): void {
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
      if (isCurrent()) this.update({ problem: messageOf(error) });
    }
  }

  private async show(outline: FileOutline, progress: number): Promise<void> {
    const earlier = this.state.get().sheets;
    const sheets = outline.sheets.map((sheet, index) => ({
      ...(earlier[index] ?? blankSheet(sheet)),
      survey: undefined,
    }));
    this.update({ outline, progress, sheets });
    await Promise.all(sheets.map((_, index) => this.refresh(index)));
  }

  private async refresh(index: number): Promise<void> {
    const { reading } = this;
    const turn = (this.turns[index] ?? 0) + 1;
    this.turns[index] = turn;
    const apply = (change: (sheet: SheetDraft) => SheetDraft): void => {
      if (this.reading === reading && this.turns[index] === turn) this.changeSheet(index, change);
    };
    const current = (): SheetDraft | undefined => this.state.get().sheets[index];
    if (!reading) return;

    try {
      await reading.stopSurvey(index);
      const view = await reading.view(index, current()?.options ?? {});
      apply((sheet) =>
        withView(sheet.view ? sheet : this.withProposedTarget(sheet, view.header), view),
      );

      const { target, survey } = current() ?? {};
      const isWanted = this.state.get().progress === 1 && target?.kind !== 'none' && !survey;
      if (!isWanted || this.reading !== reading || this.turns[index] !== turn) return;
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
      apply((sheet) => ({ ...sheet, problem: messageOf(error) }));
    }
  }

  private withProposedTarget(sheet: SheetDraft, header: string[]): SheetDraft {
    const mayPropose = !sheet.hidden && header.length > 0;
    const importer = mayPropose
      ? proposeImporter({ name: sheet.name, header }, this.importers)
      : undefined;
    return importer ? { ...sheet, target: { kind: 'importer', importer } } : sheet;
  }
}
