import { msg, t } from '#messages';
import { checkWholeSize, MAX_WHOLE_UNPACKED_BYTES } from '../common/limits.js';
import type { Effort, RawSheet, RawWorkbook } from '../common/raw-sheet.js';
import { encrypted, wrongKind } from '../common/signatures.js';
import type { TextChunk } from '../text/decode.js';
import { partText, readPart, streamXml } from '../workbook/xml.js';
import type { ZipArchive } from '../workbook/zip-archive.js';
import { ContentHandler } from './content-handler.js';
import { OdsStyles } from './styles.js';

const MANIFEST = 'META-INF/manifest.xml';

/** Not left to SheetJS, which misses hidden sheets and rows, and drops fractions of a second. */
export async function openOds(zip: ZipArchive, effort: Effort): Promise<RawWorkbook> {
  const { name, size } = zip.file;
  checkWholeSize(name, size);
  checkWholeSize(name, zip.sizeOf('content.xml'), MAX_WHOLE_UNPACKED_BYTES);
  if (zip.has(MANIFEST)) {
    await readPart(zip, MANIFEST, {
      open(tag) {
        if (tag === 'encryption-data') throw encrypted(name);
      },
    });
  }
  const styles = new OdsStyles();
  if (zip.has('styles.xml')) await readPart(zip, 'styles.xml', styles);
  const sheets = await readOdsContent(
    name,
    partText(zip, 'content.xml'),
    styles,
    effort.onProgress,
  );
  return { format: t('fileKind.ods'), reading: {}, sheets };
}

export async function readOdsContent(
  name: string,
  chunks: AsyncIterable<TextChunk> | Iterable<TextChunk>,
  styles = new OdsStyles(),
  onProgress?: (fraction: number) => void,
): Promise<RawSheet[]> {
  const handler = new ContentHandler(name, styles);
  for await (const progress of streamXml(name, chunks, handler)) onProgress?.(progress);
  if (!handler.isSpreadsheet) throw wrongKind(name, msg('fileKind.otherOpenDocument'));
  return handler.sheets;
}
