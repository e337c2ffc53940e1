import { QueryFailedError } from 'typeorm';

interface DriverDetails {
  code?: string;
  errno?: number;
  sqlState?: string;
  message: string;
}

/**
 * What the driver said, without the statement and parameters that TypeORM attaches: those are
 * people's data. The message can still quote a value, so logs get the code alone.
 */
export class DatabaseError extends Error {
  override readonly name = 'DatabaseError';
  readonly code: string;
  readonly errno: number | undefined;
  readonly sqlState: string | undefined;

  constructor({ code = 'UNKNOWN', errno, sqlState, message }: DriverDetails) {
    super(message || code);
    this.code = code;
    this.errno = errno;
    this.sqlState = sqlState;
  }

  static from(error: unknown): DatabaseError {
    const cause: unknown = error instanceof QueryFailedError ? error.driverError : error;
    const hasDetails = typeof cause === 'object' && cause !== null && 'message' in cause;
    return new DatabaseError(hasDetails ? (cause as DriverDetails) : { message: String(cause) });
  }
}

/** The database undid the whole transaction, and the work is worth running again. */
export class RestartTransaction extends Error {
  override readonly name = 'RestartTransaction';
}
