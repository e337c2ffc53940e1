import { QueryFailedError } from 'typeorm';
import { msg, render, type Message } from '#messages';

interface DriverDetails {
  code?: string;
  errno?: number;
  sqlState?: string;
  message: string;
}

/** Those of the network and the driver, and the server's own as it starts, stops or is full. */
const CONNECTION_CODES =
  /^(?:ECONN|EPIPE|ETIMEDOUT|EHOST|ENET|ENOENT|ENOTFOUND|EAI_AGAIN|PROTOCOL_(?:CONNECTION|SEQUENCE|ENQUEUE)|ER_SERVER_SHUTDOWN|ER_CONNECTION_KILLED|ER_QUERY_INTERRUPTED|ER_CON_COUNT|ER_TOO_MANY_USER_CONN|ER_NET_(?:READ|WRITE|ERROR)|ER_CLIENT_INTERACTION)/;
/** MariaDB's "connection was killed", which the driver knows by another name. */
const CONNECTION_KILLED = 1927;

/**
 * What the driver said, without the statement and parameters that TypeORM attaches: those are
 * people's data. The message can still quote a value, so logs get the code alone.
 */
export class DatabaseError extends Error {
  override readonly name: string = 'DatabaseError';
  readonly code: string;
  readonly errno: number | undefined;
  readonly sqlState: string | undefined;

  constructor({ code = 'UNKNOWN', errno, sqlState, message }: DriverDetails) {
    super(message || code);
    this.code = code;
    this.errno = errno;
    this.sqlState = sqlState;
  }

  /** Whether the database could not be reached, as opposed to having said no. */
  get isOutage(): boolean {
    return (
      CONNECTION_CODES.test(this.code) ||
      this.errno === CONNECTION_KILLED ||
      (this.errno === undefined && this.message.endsWith('connection is in closed state'))
    );
  }

  static from(error: unknown): DatabaseError {
    const cause: unknown = error instanceof QueryFailedError ? error.driverError : error;
    const hasDetails = typeof cause === 'object' && cause !== null && 'message' in cause;
    return new DatabaseError(hasDetails ? (cause as DriverDetails) : { message: String(cause) });
  }
}

export function isOutage(error: unknown): error is DatabaseError {
  return error instanceof DatabaseError && error.isOutage;
}

export function noAnswer(): DatabaseError {
  return new DatabaseError({ code: 'ETIMEDOUT', message: 'The database does not answer.' });
}

/** The connection was lost during COMMIT. `result` is true only if that went through. */
export class UnknownOutcome extends DatabaseError {
  override readonly name = 'UnknownOutcome';

  constructor(
    cause: DatabaseError,
    readonly result: unknown,
  ) {
    super(cause);
  }
}

/** Rows that were checked against a table as it was must not be written to it as it is. */
export class TableChanged extends DatabaseError {
  override readonly name = 'TableChanged';

  readonly i18n: Message;

  constructor(table: string, how: 'altered' | 'gone') {
    const i18n = msg('fault.tableChanged', { table, how });
    super({ code: 'TABLE_CHANGED', message: render(i18n) });
    this.i18n = i18n;
  }
}

/** The database undid the whole transaction, and the work is worth running again. */
export class RestartTransaction extends Error {
  override readonly name = 'RestartTransaction';
}
