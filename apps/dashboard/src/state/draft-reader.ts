import { proxy, releaseProxy, type Remote } from 'comlink';
import type { Face, NewTableCheck, NewTableFindings } from '#client';
import type { FileOptions, ImporterInfo } from '#protocol';
import { errorText } from '../i18n/server-text.js';
import { carryWork } from '../model/carry-work.js';
import {
  blankSheet,
  type FileOutline,
  type SheetDraft,
  type SheetView,
  type Target,
} from '../model/draft-state.js';
import type { FileReading } from '../worker/file-reading.js';
import type { DraftStore } from './draft-store.js';
import { recallTarget } from './recall-target.js';
import type { ServerLink } from './server-link.js';

type Reading = Remote<FileReading>;

/** Keeps a draft's previews, proposed columns and surveys in step with its file and its choices. */
export class DraftReader {
  private reading: Reading | undefined;
  /** Counts each sheet's refreshes, so that an answer to an earlier one can be dropped. */
  private readonly revisions: number[] = [];

  constructor(
    private readonly rowgate: ServerLink,
    private readonly file: File,
    private readonly state: DraftStore,
    private readonly face: Face,
  ) {}

  /** Resolves as soon as there is a first preview. The rest of the file is read afterwards. */
  async read(options: FileOptions, { glancesFirst = true } = {}): Promise<void> {
    this.state.update({ options, progress: 0, problem: undefined });
    this.close();
    const reading = (await this.rowgate.worker.read(this.file, options)) as unknown as Reading;
    this.close();
    this.reading = reading;
    if (glancesFirst) {
      const outline = await reading.outline();
      if (this.reading === reading) await this.show(outline, 0);
    }
    if (this.reading === reading) void this.makeSure(reading);
  }

  close(): void {
    const { reading } = this;
    this.reading = undefined;
    void reading?.abandon().then(() => reading[releaseProxy]());
  }

  /** Gives nothing if the file is being read anew. */
  async checkNewTable(index: number, check: NewTableCheck): Promise<NewTableFindings | undefined> {
    return this.reading?.checkNewTable(index, check);
  }

  async refresh(index: number): Promise<void> {
    const { reading } = this;
    const revision = (this.revisions[index] ?? 0) + 1;
    this.revisions[index] = revision;
    const isCurrent = (): boolean => this.reading === reading && this.revisions[index] === revision;
    const apply = (changes: Partial<SheetDraft>): void => {
      if (isCurrent()) this.state.updateSheet(index, (sheet) => ({ ...sheet, ...changes }));
    };
    if (!reading) return;

    try {
      await reading.stopSurvey(index);
      const { options = {}, target: asked } = this.state.sheet(index) ?? {};
      const view = await reading.view(index, options, this.likelyImporters(asked));
      await this.showView(index, view, isCurrent);

      const { target, survey } = this.state.sheet(index) ?? {};
      const isWanted = this.state.get().progress === 1 && target?.kind !== 'none' && !survey;
      if (!isWanted || !isCurrent()) return;
      const onProgress = (surveyProgress: number): void => apply({ surveyProgress });
      onProgress(0);
      const forNewTable = target?.kind === 'new';
      apply({ survey: await reading.survey(index, view.reading, forNewTable, proxy(onProgress)) });
    } catch (error) {
      apply({ problem: errorText(error) });
    }
  }

  private async makeSure(reading: Reading): Promise<void> {
    const isCurrent = (): boolean => this.reading === reading;
    const onProgress = (fraction: number): void => {
      if (isCurrent() && this.state.get().progress < 1)
        this.state.update({ progress: Math.min(fraction, 0.99) });
    };
    try {
      const outline = await reading.makeSure(proxy(onProgress));
      if (isCurrent()) await this.show(outline, 1);
    } catch (error) {
      if (isCurrent()) this.state.update({ problem: errorText(error) });
    }
  }

  private async show(outline: FileOutline, progress: number): Promise<void> {
    const earlier = this.state.get().sheets;
    const sheets = outline.sheets.map((sheet, index) => {
      // A glance may have missed some of the lists in a JSON file.
      const known = earlier[index]?.name === sheet.name ? earlier[index] : blankSheet(sheet);
      return { ...known, survey: undefined };
    });
    this.state.update({ outline, progress, sheets });
    await Promise.all(sheets.map((_, index) => this.refresh(index)));
  }

  private async showView(index: number, view: SheetView, isCurrent: () => boolean): Promise<void> {
    const sheet = this.state.sheet(index);
    if (!sheet || !isCurrent()) return;
    const target = await this.targetAfter(sheet, view);
    const { edits, lost, columns: carried } = carryWork(sheet, view);
    const work = { columns: carried, fixed: sheet.fixed };
    const isSameHeader = JSON.stringify(view.header) === JSON.stringify(sheet.view?.header);
    const columns = isSameHeader
      ? sheet.columns
      : await this.rowgate.worker.proposeColumns(view, target, this.face, work);
    if (!isCurrent()) return;
    // A choice that was made meanwhile must not be written over.
    if (this.state.sheet(index) !== sheet) return this.showView(index, view, isCurrent);

    // Another target may have chosen another header.
    const isSameRow = sheet.view?.reading.headerRow === view.reading.headerRow;
    const survey = isSameRow ? sheet.survey : undefined;
    const shown = { target, columns, edits, view, survey, problem: undefined };
    this.state.updateSheet(index, () => ({ ...sheet, ...shown }));
    this.state.noteLoss(isSameHeader ? { ...lost, columns: 0 } : lost);
  }

  /** After the first sight of a sheet, its target is the person's to change. */
  private async targetAfter(sheet: SheetDraft, view: SheetView): Promise<Target> {
    if (sheet.view || sheet.hidden || view.header.length === 0) return sheet.target;
    const sample = { ...view, name: sheet.name };
    const importer = await this.rowgate.worker.proposeImporter(sample, this.state.get().importers);
    return importer ? recallTarget(this.rowgate, importer) : sheet.target;
  }

  private likelyImporters(target: Target | undefined): ImporterInfo[] {
    if (target?.kind === 'importer') return [target.importer];
    return target?.kind === 'new' ? [] : this.state.get().importers;
  }
}
