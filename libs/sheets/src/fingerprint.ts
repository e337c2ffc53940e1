import { createXXHash128 } from 'hash-wasm';
import { readChunks, type FileSource } from './file-source.js';

/**
 * Hashes every byte, since a sample would miss a corrected cell. It guards against mistakes, not
 * forgery, so speed decides; Web Crypto can't stream, and is missing on plain HTTP.
 */
export async function fingerprintOf(file: FileSource): Promise<string> {
  const hash = await createXXHash128();
  for await (const bytes of readChunks(file)) hash.update(bytes);
  return hash.digest('hex');
}
