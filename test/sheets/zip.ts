import { TextReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';

export async function zipOf(parts: Record<string, string>, options = {}): Promise<Buffer> {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  for (const [path, text] of Object.entries(parts)) await writer.add(path, new TextReader(text));
  return Buffer.from(await writer.close());
}

/** A workbook around the XML of one sheet's rows, for what no library writes. */
export function xlsxOf(rows: string, options = {}): Promise<Buffer> {
  return zipOf(
    {
      'xl/workbook.xml': '<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>',
      'xl/_rels/workbook.xml.rels':
        '<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/></Relationships>',
      'xl/s.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    },
    options,
  );
}
