import { MAX_MESSAGE_BYTES } from './limits.js';

/** The limits that a server can be given. `docs/limits.md` says what happens past each. */
export interface Limits {
  /** Bytes in one message. It can only be lowered. */
  maxMessageBytes: number;
  /** Rows in one import, over all its sheets. */
  maxImportRows: number;
  /** Bytes of one import's file, and of its rows as they are sent. */
  maxImportBytes: number;
  /** Failed rows of one import, all of which are stored. */
  maxStoredFailures: number;
  /** Bytes of one user's background imports that have not ended. */
  maxParkedBytes: number;
  /** Imports that a server works on at once. The others wait their turn. */
  maxImports: number;
  /** How many of those may be one user's. */
  maxImportsPerUser: number;
  /** Imports that one user may be sending to a server, running or waiting. */
  maxOpenImports: number;
  /** Bytes of batches and large requests that a server holds in memory. */
  maxHeldBytes: number;
  /** Seconds for which a sender may send nothing of its import. */
  maxIdleSeconds: number;
  /** Requests a second on one connection, apart from its imports' batches. */
  maxRequestRate: number;
  /** Failed sign-ins a minute from one address. */
  maxFailedSignIns: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxMessageBytes: MAX_MESSAGE_BYTES,
  // Ten times the largest import that Rowgate is made for.
  maxImportRows: 100_000_000,
  // A workbook of 1 GB unpacks to about ten.
  maxImportBytes: 20_000_000_000,
  // With more, the mapping is wrong, and the failed rows only fill the disk.
  maxStoredFailures: 5_000_000,
  // One import of the largest size.
  maxParkedBytes: 20_000_000_000,
  // Leaves four of the driver's ten connections to cancels and questions.
  maxImports: 6,
  // Leaves room for others even while all of one user's wait for a locked table.
  maxImportsPerUser: 4,
  // Each keeps its plan in memory.
  maxOpenImports: 500,
  // Room for a full window of ordinary batches from more imports than can run.
  maxHeldBytes: 64 * 1024 * 1024,
  // A resumed import reads past the rows that are in already, which takes minutes in a huge file.
  maxIdleSeconds: 600,
  // More than paging through failed rows reaches, one reply after another.
  maxRequestRate: 500,
  // Lets an office behind one address mistype, and makes guessing hopeless.
  maxFailedSignIns: 30,
};

/** Below this, an ordinary plan would not fit. */
export const SMALLEST_MESSAGE_LIMIT = 64 * 1024;

/** `maxImportRows` is `--max-import-rows`. */
export function flagOfLimit(name: keyof Limits): string {
  return `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}
