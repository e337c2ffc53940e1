import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { OutputFile } from '../output/output-file.js';
import type { GeneratedFile } from './generate-files.js';

export interface PlacedFile extends GeneratedFile {
  path: string;
  action: 'create' | 'replace' | 'keep';
}

export async function placeFiles(files: GeneratedFile[], folder: string): Promise<PlacedFile[]> {
  return Promise.all(
    files.map(async (file): Promise<PlacedFile> => {
      const path = join(folder, file.name);
      if (!existsSync(path)) return { ...file, path, action: 'create' };
      const isKept = file.role === 'parent' || (await readFile(path, 'utf8')) === file.text;
      return { ...file, path, action: isKept ? 'keep' : 'replace' };
    }),
  );
}

/** Makes sure that every path can be written before it writes to any. */
export async function writeFiles(files: PlacedFile[], folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  const changed = files.filter(({ action }) => action !== 'keep');
  const outputs = await Promise.all(
    changed.map(async ({ path, text }) => ({ file: await OutputFile.at(path), text })),
  );
  for (const { file, text } of outputs) await file.write(Readable.from([Buffer.from(text)]));
}
