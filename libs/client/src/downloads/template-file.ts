import type { ImporterInfo } from '#protocol';
import type { FileFormat } from './file-format.js';

/** A file to fill in for an importer, with one example row. */
export async function* templateFile(
  importer: ImporterInfo,
  format: FileFormat,
): AsyncIterable<Uint8Array> {
  // Loaded on demand, since making examples takes the libraries that check rules.
  yield* (await import('./template.js')).writeTemplate(importer, format);
}
