export const PROTOCOL_VERSION = 1;

/** Below the server's address. It stays clear of a host application's own socket.io path. */
export const SOCKET_PATH = '/rowgate.io';

/** Below 3 the database waits for the client; above 4 batches only queue in the server. */
export const DEFAULT_WINDOW = 4;
export const MAX_WINDOW = 32;

/** The most that one batch, and so one row, may take. A small database packet lowers it. */
export const MAX_BATCH_BYTES = 8 * 1024 * 1024;

/** socket.io hangs up on a larger message, so a batch just past its limit must still fit. */
export const MAX_MESSAGE_BYTES = MAX_BATCH_BYTES + 1024 * 1024;

/** Bounds how long one transaction holds its locks, and so how long a cancel waits. */
export const MAX_BATCH_ROWS = 10_000;

/** As many as a worksheet can have. */
export const MAX_COLUMNS = 16_384;

export const MAX_SHEETS = 256;

/** The most imports or failed rows in one reply. */
export const MAX_PAGE_SIZE = 500;
