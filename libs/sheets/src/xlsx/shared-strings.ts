import { msg } from '#messages';
import { MAX_SHARED_STRINGS_BYTES, megabytes, overLimit } from '../common/limits.js';
import { partText, streamXml } from '../workbook/xml.js';
import type { ZipArchive } from '../workbook/zip-archive.js';
import { RichText } from './rich-text.js';

const STRINGS_PER_BLOCK = 256;

/**
 * A workbook's table of strings, read only as far as it is needed. Strings are joined into blocks:
 * alone, each would cost an object, and keep alive the chunk of XML that it was cut from.
 */
export class SharedStrings {
  private count = 0;
  private readonly blocks: string[] = [];
  private unjoined: string[] = [];
  /** Where each string ends in its block. */
  private ends = new Uint32Array(STRINGS_PER_BLOCK);
  private readonly steps: AsyncGenerator<number> | undefined;
  /** Kept, so that a failure reaches every sheet that needs more strings. */
  private lastStep: Promise<IteratorResult<number>> | undefined;

  constructor(zip: ZipArchive, path: string | undefined) {
    if (path === undefined) return;
    if (zip.sizeOf(path) > MAX_SHARED_STRINGS_BYTES) {
      const limit = megabytes(MAX_SHARED_STRINGS_BYTES);
      throw overLimit(msg('fileLimit.sharedStrings', { file: zip.file.name, limit }));
    }
    const item = new RichText();
    this.steps = streamXml(zip.file.name, partText(zip, path), {
      open: (name) => item.open(name),
      text: (text) => item.text(text),
      close: (name) => (name === 'si' ? this.add(item.take()) : item.close(name)),
    });
  }

  /** Reads on until the string at `index` is there, or the table ends. */
  async loadUpTo(index: number, onProgress?: (fraction: number) => void): Promise<void> {
    while (this.steps && this.count <= index) {
      await this.lastStep;
      this.lastStep = this.steps.next();
      const step = await this.lastStep;
      if (step.done) return;
      onProgress?.(step.value);
    }
  }

  get(index: number): string | undefined {
    if (!(index >= 0 && index < this.count)) return undefined;
    const place = index % STRINGS_PER_BLOCK;
    const block = this.blocks[(index - place) / STRINGS_PER_BLOCK];
    if (block === undefined) return this.unjoined[place];
    return block.slice(place === 0 ? 0 : this.ends[index - 1], this.ends[index]);
  }

  private add(text: string): void {
    if (this.count === this.ends.length) {
      const larger = new Uint32Array(2 * this.count);
      larger.set(this.ends);
      this.ends = larger;
    }
    const start = this.unjoined.length === 0 ? 0 : (this.ends[this.count - 1] ?? 0);
    this.ends[this.count++] = start + text.length;
    if (this.unjoined.push(text) < STRINGS_PER_BLOCK) return;
    this.blocks.push(this.unjoined.join(''));
    this.unjoined = [];
  }
}
