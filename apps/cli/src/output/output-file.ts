import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { access, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import type { FileFormat } from '#client';
import { messageOf } from '#protocol';

const WRITE_ERRORS: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'you may not write there',
  EPERM: 'you may not write there',
  EROFS: 'you may not write there',
  ENOSPC: 'the disk is full',
};

export function formatOfPath(path: string): FileFormat | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  return extension === 'csv' || extension === 'xlsx' ? extension : undefined;
}

/** A file that appears whole or not at all. */
export class OutputFile {
  private constructor(
    readonly path: string,
    private readonly target: string,
    /** Of the file that it replaces, which may have been kept from other users. */
    private readonly mode: number | undefined,
  ) {}

  /** Rejects if the path can't be written. */
  static async at(path: string): Promise<OutputFile> {
    try {
      const existing = await stat(path).catch(unlessMissing);
      if (existing && !existing.isFile()) throw new Error('it is not an ordinary file');
      if (existing) await access(path, constants.W_OK);
      const file = new OutputFile(path, existing ? await realpath(path) : path, existing?.mode);
      const probe = file.draftPath();
      await writeFile(probe, '', { flag: 'wx' });
      await rm(probe);
      return file;
    } catch (error) {
      throw unwritable(path, error);
    }
  }

  remove(): Promise<void> {
    return rm(this.target, { force: true });
  }

  async write(bytes: AsyncIterable<Uint8Array>): Promise<void> {
    const draft = this.draftPath();
    try {
      await writeFile(draft, bytes, { flag: 'wx', mode: this.mode });
      await rename(draft, this.target);
    } catch (error) {
      await rm(draft, { force: true });
      throw unwritable(this.path, error);
    }
  }

  private draftPath(): string {
    return join(dirname(this.target), `.rowgate-${randomUUID()}.part`);
  }
}

function unlessMissing(error: unknown): undefined {
  if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  return undefined;
}

function unwritable(path: string, error: unknown): Error {
  const cause = WRITE_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new Error(`Can't write ${path}: ${cause.replace(/\.$/, '')}.`, { cause: error });
}
