import { render, type Message } from '#messages';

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

/** A refusal that a person may meet, and so can be worded in their language. */
export class KeyedError extends RowgateError {
  constructor(
    code: ErrorCode,
    readonly i18n: Message,
    english = render(i18n),
  ) {
    super(code, english);
  }
}

/** A refusal as it is sent. */
export interface WireError extends ErrorDetails {
  i18n?: Message;
}

/** Any other error passes for a fault of our own, and keeps its words. */
export function detailsOf(error: unknown): WireError {
  const code = error instanceof RowgateError ? error.code : 'internal_error';
  const details = { code, message: messageOf(error) };
  return error instanceof KeyedError ? { ...details, i18n: error.i18n } : details;
}

export function errorFrom({ code, message, i18n }: WireError): RowgateError {
  return i18n ? new KeyedError(code, i18n, message) : new RowgateError(code, message);
}

export function hasErrorCode(error: unknown, ...codes: ErrorCode[]): error is RowgateError {
  return error instanceof RowgateError && codes.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
