import { t } from '#messages';
import type { Epoch } from '#protocol';
import { checkSheetCount } from '../common/limits.js';
import { partOf, type Effort, type RawChunk, type RawWorkbook } from '../common/raw-sheet.js';
import { damaged } from '../common/signatures.js';
import { attribute, isTrue, partText, readPart, streamXml } from '../workbook/xml.js';
import type { ZipArchive } from '../workbook/zip-archive.js';
import { readRelationships } from './relationships.js';
import { unescapeText } from './rich-text.js';
import { SharedStrings } from './shared-strings.js';
import { SheetHandler, type WorkbookParts } from './sheet-handler.js';
import { readStyles } from './styles.js';

interface SheetEntry {
  name: string;
  hidden: boolean;
  id: string | undefined;
}

export async function openXlsx(
  zip: ZipArchive,
  path: string,
  effort: Effort,
): Promise<RawWorkbook> {
  const { entries, epoch } = await readSheetList(zip, path);
  const relationships = await readRelationships(zip, path);
  const partOfType = (type: string): string | undefined =>
    [relationships.find((each) => each.type === type)?.path, `xl/${type}.xml`].find(
      (each) => each !== undefined && zip.has(each),
    );

  const sheets = entries.map((entry) => {
    const target = relationships.find(({ id }) => id === entry.id)?.path;
    // Old macro modules are listed as sheets that have no part.
    if (entry.id && !(target && zip.has(target))) throw damaged(zip.file.name);
    return { ...entry, path: target };
  });
  const paths = sheets.flatMap((sheet) => sheet.path ?? []);
  if (paths.length === 0) throw damaged(zip.file.name);

  const styles = partOfType('styles');
  const parts: WorkbookParts = {
    strings: new SharedStrings(zip, partOfType('sharedStrings')),
    formats: styles ? await readStyles(zip, styles) : [],
    epoch,
  };
  if (!effort.glance) {
    await parts.strings.loadUpTo(Infinity, partOf(effort, 0, 0.5).onProgress);
    // A checksum comes last, and a damaged sheet must be refused before any row is written.
    await zip.verify(paths, partOf(effort, 0.5, 1).onProgress);
  }
  return {
    format: t('fileKind.xlsx'),
    reading: {},
    sheets: sheets.map(({ name, hidden, path }) => ({
      name,
      hidden,
      layout: 'grid',
      epoch,
      read: () => (path ? readSheet(zip, path, parts) : []),
    })),
  };
}

async function readSheetList(
  zip: ZipArchive,
  path: string,
): Promise<{ entries: SheetEntry[]; epoch: Epoch }> {
  const entries: SheetEntry[] = [];
  let epoch: Epoch = 1900;
  await readPart(zip, path, {
    open(tag, attributes) {
      const value = (name: string): string | undefined => attribute(attributes, name);
      if (tag === 'workbookPr' && isTrue(value('date1904'))) epoch = 1904;
      if (tag !== 'sheet') return;
      const hidden = (value('state') ?? 'visible') !== 'visible';
      entries.push({ name: unescapeText(value('name') ?? ''), hidden, id: value('id') });
      checkSheetCount(zip.file.name, entries.length);
    },
  });
  return { entries, epoch };
}

async function* readSheet(
  zip: ZipArchive,
  path: string,
  parts: WorkbookParts,
): AsyncGenerator<RawChunk> {
  const handler = new SheetHandler(parts);
  for await (const progress of streamXml(zip.file.name, partText(zip, path), handler)) {
    yield await handler.take(progress);
  }
}
