/** Why a request or a file was refused. `docs/protocol.md` explains each code. */
export type ErrorCode =
  | 'bad_request'
  | 'unsupported_version'
  | 'unauthorized'
  | 'token_expired'
  | 'forbidden'
  | 'forbidden_origin'
  | 'unknown_importer'
  | 'unusable_importer'
  | 'bad_mapping'
  | 'bad_mode'
  | 'bad_table'
  | 'bad_settings'
  | 'unknown_import'
  | 'file_changed'
  | 'not_sender'
  | 'out_of_order'
  | 'window_exceeded'
  | 'limit_exceeded'
  | 'too_many_imports'
  | 'server_busy'
  | 'rate_limited'
  | 'sign_in_timeout'
  | 'import_ended'
  | 'cannot_undo'
  | 'cannot_retry'
  | 'database_unavailable'
  | 'database_error'
  | 'server_stopping'
  | 'internal_error'
  | 'disconnected'
  | 'unreadable_file'
  | 'ambiguous_values'
  | 'bad_configuration';

export interface ErrorDetails {
  code: ErrorCode;
  /** A plain sentence with the cause and, where there is one, what to do. */
  message: string;
}

/** A refusal that is fit to show to a person as it stands. */
export class RowgateError extends Error implements ErrorDetails {
  override readonly name = 'RowgateError';

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function hasErrorCode(error: unknown, ...codes: ErrorCode[]): error is RowgateError {
  return error instanceof RowgateError && codes.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
