import { checkRowLength } from '../common/limits.js';

/** Joins the runs of a shared or inline string, and leaves out its phonetic guides. */
export class RichText {
  private content = '';
  private inRun = false;
  private inGuide = false;

  open(name: string): void {
    if (name === 't') this.inRun = !this.inGuide;
    else if (name === 'rPh') this.inGuide = true;
  }

  close(name: string): void {
    if (name === 't') this.inRun = false;
    else if (name === 'rPh') this.inGuide = false;
  }

  text(text: string): void {
    if (!this.inRun) return;
    this.content += text;
    checkRowLength(this.content.length);
  }

  take(): string {
    const { content } = this;
    this.content = '';
    return unescapeText(content);
  }
}

/** Excel writes a character that XML can't hold as `_x000D_`. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}
