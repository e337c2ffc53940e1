import { readChunks, type FileSource } from './common/file-source.js';

/**
 * Hashes every byte, since a sample would miss a corrected cell. It guards against mistakes, not
 * forgery, so speed decides; Web Crypto can't stream, and is missing on plain HTTP.
 */
export async function fingerprintOf(
  file: FileSource,
  onProgress?: (fraction: number) => void,
): Promise<string> {
  const { createXXHash128 } = await import('hash-wasm');
  const hash = await createXXHash128();
  for await (const { bytes, progress } of readChunks(file)) {
    hash.update(bytes);
    onProgress?.(progress);
  }
  return hash.digest('hex');
}
