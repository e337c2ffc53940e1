import { Connection, runImport, type ConnectionOptions } from '#client';
import {
  RowgateError,
  type ImportPlan,
  type ImportState,
  type ReadOptions,
  type RequestName,
  type RequestOf,
  type ResultOf,
  type SourceRow,
} from '#protocol';
import { checkText, fileFromBlob, fingerprintOf, openTable } from '#sheets';
import { createSampleFile } from './sample-file.js';

export type WorkerEvent =
  { type: 'online'; isOnline: boolean } | { type: 'progress'; state: ImportState };

export interface Preview {
  name: string;
  header: string[];
  rows: SourceRow[];
  reading: ReadOptions;
}

const PREVIEW_ROWS = 20;

/** Owns the socket and reads the files, so that the page's own thread only draws. */
export class ImportWorker {
  private connection: Connection | undefined;

  async connect(options: ConnectionOptions, tell: (event: WorkerEvent) => void): Promise<void> {
    this.connection?.close();
    this.connection = await Connection.open(options);
    this.connection.onProgress((state) => tell({ type: 'progress', state }));
    this.connection.onOnlineChange((isOnline) => tell({ type: 'online', isOnline }));
  }

  request<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    return this.connected().request(name, request);
  }

  async preview(file: File): Promise<Preview> {
    const table = await openTable(fileFromBlob(file, file.name));
    const rows: SourceRow[] = [];
    for await (const chunk of table.chunks()) {
      rows.push(...chunk.rows.slice(0, PREVIEW_ROWS - rows.length));
      if (rows.length === PREVIEW_ROWS) break;
    }
    return { name: table.name, header: table.header, rows, reading: table.reading };
  }

  createSample(): File {
    return createSampleFile();
  }

  /** Starts the import, or with no plan resumes it. Resolves when it has ended. */
  async send(id: string, blob: File, plan?: ImportPlan): Promise<ImportState> {
    const connection = this.connected();
    const source = fileFromBlob(blob, blob.name);
    const { sheets } = plan ?? (await connection.request('status', { id })).plan;
    const table = await openTable(source, sheets[0]?.reading);
    await checkText(source);
    const file = { name: source.name, size: source.size, fingerprint: await fingerprintOf(source) };
    return keepAwake(id, () =>
      runImport(connection, { id, file, plan, readSheet: () => table.chunks() }),
    );
  }

  private connected(): Connection {
    if (this.connection) return this.connection;
    throw new RowgateError('disconnected', 'There is no connection to the server yet.');
  }
}

/** Chrome may freeze a hidden tab, unless it holds a lock. Locks are missing on plain HTTP. */
async function keepAwake<Result>(id: string, work: () => Promise<Result>): Promise<Result> {
  const { locks } = navigator as Partial<Navigator>;
  return locks ? locks.request(`rowgate:${id}`, { mode: 'shared' }, work) : work();
}
