import { builtInFormat, parseFormat, type NumberFormat } from '../workbook/number-formats.js';
import { attribute, readPart } from '../workbook/xml.js';
import type { ZipArchive } from '../workbook/zip-archive.js';

/** The number format of each cell style, by the index that cells give. */
export async function readStyles(zip: ZipArchive, path: string): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const formatIds: number[] = [];
  // Conditional and named styles use the same elements in other lists.
  let list: string | undefined;
  await readPart(zip, path, {
    open(name, attributes) {
      const id = (): number => Number(attribute(attributes, 'numFmtId') ?? 0);
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (name === 'xf' && list === 'cellXfs') formatIds.push(id());
      else if (name === 'numFmt' && list === 'numFmts') {
        custom.set(id(), parseFormat(attribute(attributes, 'formatCode') ?? ''));
      }
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  return formatIds.map((id) => custom.get(id) ?? builtInFormat(id));
}
