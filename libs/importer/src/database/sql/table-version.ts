import { createHash } from 'node:crypto';

/** A short text that changes with any part of a table's definition. */
export function versionOf(definition: unknown): string {
  return createHash('sha256').update(JSON.stringify(definition)).digest('hex').slice(0, 16);
}
