/** In UTF-8 at its widest, this stays under the 255 bytes that file systems allow. */
const LONGEST_STEM = 50;
/** The browser reads the blob some time after the click, and doesn't say when. */
const KEEP_MS = 60_000;

/** Hands a file to the browser. `stem` may be any text, and only `ending` decides the file's type. */
export function saveFile(content: Blob, stem: string, ending: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = safeStem(stem) + ending;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

export function withoutExtension(name: string): string {
  return name.replace(/\.[a-z\d]{1,6}$/i, '');
}

function safeStem(text: string): string {
  const words = text.match(/[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*/gu) ?? ['import'];
  return Array.from(words.join('-')).slice(0, LONGEST_STEM).join('');
}
