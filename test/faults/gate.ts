export type Moment = 'before' | 'after';

export interface Trap {
  /** Whether a transaction, given as its statements without quotes around names, is the one to stop at. */
  catches: (statements: string) => boolean;
  /** A long transaction's report of its progress. That is a commit of its own, except on SQLite. */
  isMidway?: boolean;
  /** The COMMIT itself is held back, or the database's answer to it. */
  moment: Moment;
  /** What was held back goes on once this has resolved, if its server is still there. */
  spring: () => Promise<void> | void;
}

/** Holds a server's commits back, so that a fault can be placed at an exact one. */
export interface Gate {
  /** The database's URL, for the server. */
  url: string;
  /** What the server needs in its environment. */
  env?: Record<string, string>;
  /** They are sprung in order, and each leaves the list then. */
  traps: Trap[];
  /** Drops whatever is under way between the server and the gate. */
  cut: () => void;
  /** Whether a commit, or its answer, is waiting for its trap. */
  isHolding: () => boolean;
}
