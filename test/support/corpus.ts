import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** Public files that others made. They are not part of the project, so their tests can be skipped. */
const CORPUS = resolve(process.env.TEST_CORPUS ?? '../shared/corpus');

export const describeCorpus = existsSync(CORPUS) ? describe : describe.skip;

export function corpusPath(name: string): string {
  return resolve(CORPUS, name);
}
