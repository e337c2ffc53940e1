import { open, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { messageOf, RowgateError } from '#protocol';
import type { FileSource } from '#sheets';

export interface LocalFile extends FileSource {
  close(): Promise<void>;
}

const OPEN_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EACCES: 'you may not read it',
};

export async function openLocalFile(path: string): Promise<LocalFile> {
  const unreadable = (cause: string): RowgateError =>
    new RowgateError('unreadable_file', `Can't read ${path}: ${cause}.`);

  let handle: FileHandle;
  try {
    handle = await open(path);
  } catch (error) {
    throw unreadable(OPEN_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error));
  }
  const opened = await handle.stat();
  if (!opened.isFile()) {
    await handle.close();
    throw unreadable('it is not a file');
  }

  return {
    name: basename(path),
    size: opened.size,
    async read(start, end) {
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(end - start), {
        position: start,
      });
      const { size, mtimeMs } = await handle.stat();
      const isSame = size === opened.size && mtimeMs === opened.mtimeMs;
      if (!isSame || bytesRead < buffer.length)
        throw unreadable('it changed while it was being read');
      return buffer;
    },
    close: () => handle.close(),
  };
}
