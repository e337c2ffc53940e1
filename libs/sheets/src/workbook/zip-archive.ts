import { Reader, ZipReader, type Entry } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { RowgateError } from '#protocol';
import {
  CHUNK_BYTES,
  joinBytes,
  readChunks,
  readStart,
  type ByteChunk,
  type FileSource,
} from '../file-source.js';
import { checkPacking } from '../limits.js';
import { damaged, encrypted } from '../signatures.js';
import { inflateEntry } from './inflate-entry.js';

const LOCAL_HEADER_BYTES = 30;

class SourceReader extends Reader<FileSource> {
  constructor(private readonly file: FileSource) {
    super(file);
    this.size = file.size;
  }

  override async readUint8Array(index: number, length: number): Promise<Uint8Array> {
    const end = Math.min(this.size, index + length);
    // A copy, because zip.js takes `slice` to copy, and that of Node's Buffer doesn't.
    return new Uint8Array(await readStart(readChunks(this.file, index, end), length));
  }
}

/** The parts of a zip file, found by its central directory and named in any case. */
export class ZipArchive {
  private constructor(
    readonly file: FileSource,
    private readonly entries: Map<string, Entry>,
  ) {}

  static async open(file: FileSource): Promise<ZipArchive> {
    let entries: Entry[];
    try {
      entries = await new ZipReader(new SourceReader(file), {
        filenameValidation: 'tolerant',
      }).getEntries();
    } catch (error) {
      throw error instanceof RowgateError ? error : damaged(file.name, 'workbook or zip file');
    }
    if (entries.some((entry) => entry.encrypted)) throw encrypted(file.name);
    const unpacked = entries.reduce((total, entry) => total + entry.uncompressedSize, 0);
    checkPacking(file.name, file.size, unpacked);
    const files = entries.filter((entry) => !entry.directory);
    return new ZipArchive(file, new Map(files.map((entry) => [keyOf(entry.filename), entry])));
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  has(path: string): boolean {
    return this.entries.has(keyOf(path));
  }

  sizeOf(path: string): number {
    return this.entries.get(keyOf(path))?.uncompressedSize ?? 0;
  }

  /** Reads parts to their ends, only to have their checksums checked. */
  async verify(paths: string[], onProgress: (fraction: number) => void): Promise<void> {
    const total = paths.reduce((sum, path) => sum + this.sizeOf(path), 0);
    let done = 0;
    for (const path of paths) {
      for await (const { bytes } of this.read(path)) {
        done += bytes.length;
        onProgress(done / Math.max(1, total));
      }
    }
  }

  /** Rejects at the end if the part's size or checksum is wrong. */
  async *read(path: string): AsyncGenerator<ByteChunk> {
    const entry = this.entries.get(keyOf(path));
    if (!entry) throw damaged(this.file.name, 'workbook');

    let pieces: Uint8Array[] = [];
    let given = 0;
    let seen = 0;
    try {
      for await (const piece of this.unpack(entry)) {
        pieces.push(piece);
        seen += piece.length;
        if (seen > entry.uncompressedSize) throw damaged(this.file.name, 'workbook');
        if (seen - given < CHUNK_BYTES) continue;
        yield { bytes: joinBytes(pieces), progress: seen / entry.uncompressedSize };
        pieces = [];
        given = seen;
      }
    } catch (error) {
      throw error instanceof RowgateError ? error : damaged(this.file.name, 'workbook');
    }
    yield { bytes: joinBytes(pieces), progress: 1 };
  }

  private async *unpack(entry: Entry): AsyncGenerator<Uint8Array> {
    const { file } = this;
    const headerEnd = entry.offset + LOCAL_HEADER_BYTES;
    const header = await readStart(readChunks(file, entry.offset, headerEnd), LOCAL_HEADER_BYTES);
    const view = new DataView(header.buffer, header.byteOffset, header.length);
    const start = headerEnd + view.getUint16(26, true) + view.getUint16(28, true);
    const end = start + entry.compressedSize;
    if (end > file.size) throw damaged(file.name, 'workbook');
    yield* inflateEntry(entry, readChunks(file, start, end));
  }
}

function keyOf(path: string): string {
  return path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}
