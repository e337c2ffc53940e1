import { Reader, ZipReader, type Entry } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { createCRC32 } from 'hash-wasm';
import { msg } from '#messages';
import { RowgateError } from '#protocol';
import { readChunks, readStart, type ByteChunk, type FileSource } from '../common/file-source.js';
import { inflate } from '../common/inflate.js';
import { checkPacking } from '../common/limits.js';
import { damaged, encrypted } from '../common/signatures.js';

const LOCAL_HEADER_BYTES = 30;
const STORED = 0;

class SourceReader extends Reader<FileSource> {
  constructor(private readonly file: FileSource) {
    super(file);
    this.size = file.size;
  }

  override readUint8Array(index: number, length: number): Promise<Uint8Array> {
    const end = Math.min(this.size, index + length);
    return readStart(readChunks(this.file, index, end), length);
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
      throw error instanceof RowgateError ? error : damaged(file.name, msg('fileKind.zip'));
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
    if (!entry) throw this.damage();

    const checksum = await createCRC32();
    let size = 0;
    for await (const chunk of this.unpack(entry)) {
      size += chunk.bytes.length;
      if (size > entry.uncompressedSize) throw this.damage();
      checksum.update(chunk.bytes);
      yield chunk;
    }
    const isWhole =
      size === entry.uncompressedSize && parseInt(checksum.digest(), 16) === entry.crc32;
    if (!isWhole) throw this.damage();
  }

  private async *unpack(entry: Entry): AsyncGenerator<ByteChunk> {
    const { file } = this;
    const headerEnd = entry.offset + LOCAL_HEADER_BYTES;
    if (headerEnd > file.size) throw this.damage();
    const header = await readStart(readChunks(file, entry.offset, headerEnd), LOCAL_HEADER_BYTES);
    const view = new DataView(header.buffer, header.byteOffset, header.length);
    const start = headerEnd + view.getUint16(26, true) + view.getUint16(28, true);
    const end = start + entry.compressedSize;
    if (end > file.size) throw this.damage();

    const packed = readChunks(file, start, end);
    const isStored = entry.compressionMethod === STORED || entry.compressedSize === 0;
    yield* isStored ? packed : inflate(packed, 'none', () => this.damage());
  }

  private damage(): Error {
    return damaged(this.file.name);
  }
}

function keyOf(path: string): string {
  return path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}
