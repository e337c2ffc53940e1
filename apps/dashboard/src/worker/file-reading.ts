import {
  checkNewTable,
  chooseHeaderRow,
  firstRows,
  SAMPLE_ROWS,
  surveySheet,
  type NewTableCheck,
  type NewTableFindings,
  type SheetSurvey,
} from '#client';
import type { FileOptions, ImporterInfo, TableOptions } from '#protocol';
import {
  glanceAtWorkbook,
  openWorkbook,
  type FileSource,
  type Table,
  type Workbook,
} from '#sheets';
import { t } from '../i18n/text.js';
import type { FileOutline, SheetView } from '../model/draft-state.js';

type OnProgress = (fraction: number) => void;

/** Each report has the whole page drawn again. */
const REPORT_EVERY_MS = 250;

/** One file, read with one encoding and delimiter. The page holds it by proxy. */
export class FileReading {
  private workbook: Promise<Workbook>;
  private isAbandoned = false;
  /** The survey that is wanted for each sheet. An earlier one stops when it sees this change. */
  private readonly wantedSurveys = new Map<number, object>();
  /** Likewise. */
  private readonly wantedChecks = new Map<number, NewTableCheck>();

  constructor(
    private readonly file: FileSource,
    private readonly options: FileOptions,
  ) {
    this.workbook = glanceAtWorkbook(file, options);
    // The page hears of a refusal when it asks for the outline.
    this.workbook.catch(() => undefined);
  }

  async outline(): Promise<FileOutline> {
    const { format, reading, sheets } = await this.workbook;
    return { format, reading, sheets: sheets.map(({ name, hidden }) => ({ name, hidden })) };
  }

  /** Replaces what was guessed from the start of the file by what the whole of it shows. */
  async makeSure(onProgress: OnProgress): Promise<FileOutline> {
    const sure = await openWorkbook(
      this.file,
      this.options,
      this.reporter(onProgress, () => true),
    );
    this.workbook = Promise.resolve(sure);
    return this.outline();
  }

  /** Where two rows may be the header, the fields of these importers choose. */
  async view(
    index: number,
    options: TableOptions,
    importers: readonly ImporterInfo[],
  ): Promise<SheetView> {
    const found = await this.open(index, options);
    const headerRow = chooseHeaderRow(found.doubt, { importers });
    const table =
      headerRow === undefined ? found : await this.open(index, { ...options, headerRow });
    const { header, reading, topRows, doubt } = table;
    const rows = await firstRows(table, SAMPLE_ROWS);
    return { header, reading, topRows, doubt, rows, fileReading: (await this.workbook).reading };
  }

  async survey(
    index: number,
    options: TableOptions,
    forNewTable: boolean,
    onProgress: OnProgress,
  ): Promise<SheetSurvey> {
    const token = {};
    this.wantedSurveys.set(index, token);
    const report = this.reporter(onProgress, () => this.wantedSurveys.get(index) === token);
    return surveySheet(await this.open(index, options), {
      forNewTable,
      countsValues: true,
      onProgress: report,
    });
  }

  async checkNewTable(index: number, check: NewTableCheck): Promise<NewTableFindings> {
    this.wantedChecks.set(index, check);
    const stopIfUnwanted = this.reporter(
      () => undefined,
      () => this.wantedChecks.get(index) === check,
    );
    return checkNewTable(await this.open(index, check.reading), check, stopIfUnwanted);
  }

  stopSurvey(index: number): void {
    this.wantedSurveys.delete(index);
  }

  abandon(): void {
    this.isAbandoned = true;
  }

  private async open(index: number, options: TableOptions): Promise<Table> {
    const sheet = (await this.workbook).sheets[index];
    if (!sheet) throw new RangeError(`There is no sheet ${index}.`);
    return sheet.open(options);
  }

  /** Thins out the reports, and stops a pass that is no longer wanted. */
  private reporter(onProgress: OnProgress, isWanted: () => boolean): OnProgress {
    let reportedAt = performance.now();
    return (fraction) => {
      if (this.isAbandoned || !isWanted()) throw new Error(t('fileReading.abandoned'));
      if (performance.now() - reportedAt < REPORT_EVERY_MS) return;
      reportedAt = performance.now();
      onProgress(fraction);
    };
  }
}
