import type { Connection } from './connection.js';

/** Asks again while the server or its database is away. Only for requests that may be repeated. */
export function withRetries(connection: Connection): Pick<Connection, 'request'> {
  return {
    request: (name, request) => connection.persistently(() => connection.request(name, request)),
  };
}
