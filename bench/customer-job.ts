import { createImportId, type ImportJob } from '#client';
import { fileFromBlob, openWorkbook } from '#sheets';
import { csvOf, rowsOf } from './shape.js';
import { CUSTOMERS } from './shapes/customers.js';

/** An import of `count` customers from `first` on. Its file is in memory, and is parsed as it is sent. */
export async function customerJob(first: number, count: number): Promise<ImportJob> {
  const file = fileFromBlob(
    new Blob([csvOf([CUSTOMERS.header]), csvOf(rowsOf(CUSTOMERS, first, count))]),
    'customers.csv',
  );
  const [sheet] = (await openWorkbook(file, { encoding: 'utf-8', delimiter: ',' })).sheets;
  const table = await sheet?.open({ headerRow: 1 });
  if (!table) throw new Error('The file has no sheet.');

  const id = createImportId();
  const columns = CUSTOMERS.header.map((header) => ({
    header,
    field: header,
    conventions: { decimal: '.' as const },
  }));
  return {
    id,
    file: { name: file.name, size: file.size, fingerprint: id },
    plan: {
      sheets: [
        {
          name: file.name,
          importer: 'customers',
          columns,
          reading: table.reading,
          expectedRows: count,
        },
      ],
    },
    readSheet: () => table.chunks(),
  };
}
