import { randomUUID } from 'node:crypto';
import { open, rm, stat, writeFile, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { Readable } from 'node:stream';
import { messageOf, RowgateError } from '#protocol';
import type { FileSource } from '#sheets';

const STANDARD_INPUT = '-';

const OPEN_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EACCES: 'you may not read it',
  EISDIR: 'it is a folder',
};

/** Opens a path, or standard input for `-`, for as long as `work` lasts. */
export async function withLocalFile<Result>(
  path: string,
  work: (file: FileSource) => Promise<Result>,
): Promise<Result> {
  const name = path === STANDARD_INPUT ? 'stdin' : basename(path);
  const unreadable = (cause: string): RowgateError =>
    new RowgateError(
      'unreadable_file',
      `Can't read ${path === STANDARD_INPUT ? name : path}: ${cause}.`,
    );

  const handle = await openSeekable(path).catch((error: unknown) => {
    throw unreadable(OPEN_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
  });
  const opened = await handle.stat();

  async function read(start: number, end: number): Promise<Uint8Array> {
    const length = Math.max(0, Math.min(end, opened.size) - start);
    const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafeSlow(length), {
      position: start,
    });
    const { size, mtimeMs } = await handle.stat();
    const isSame = size === opened.size && mtimeMs === opened.mtimeMs;
    if (!isSame || bytesRead < length) throw unreadable('it changed while it was being read');
    return new Uint8Array(buffer.buffer);
  }

  try {
    return await work({ name, size: opened.size, read });
  } finally {
    await handle.close();
  }
}

async function openSeekable(path: string): Promise<FileHandle> {
  if (path === STANDARD_INPUT) return spool(process.stdin);
  const isFile = (await stat(path)).isFile();
  const handle = await open(path);
  return isFile ? handle : spool(handle.createReadStream());
}

/** A file is read more than once, and a pipe can't be. */
async function spool(stream: Readable): Promise<FileHandle> {
  const path = join(tmpdir(), `rowgate-${randomUUID()}`);
  const handle = await open(path, 'wx+', 0o600);
  // Without a name, the copy goes when this process does, however it ends.
  await rm(path);
  await writeFile(handle, stream);
  return handle;
}
