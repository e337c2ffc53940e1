import mysql, { type Connection, type ConnectionOptions } from 'mysql2';
import { DatabaseError, noAnswer } from '../../common/database-error.js';
import { hangUp } from './watched-session.js';

/**
 * One connection beside the pool, for short questions that must not queue behind imports: whether
 * the database is there, and whether it still knows a connection that has gone quiet.
 */
export class ControlConnection {
  private readonly options: ConnectionOptions;
  private connection: Connection | undefined;
  private isClosed = false;

  /** Takes the settings of one of the pool's connections. */
  constructor(config: ConnectionOptions) {
    const { host, port, socketPath, localAddress, user, password, database } = config;
    const { ssl, authPlugins, enableCleartextPlugin } = config;
    const stream: unknown = config.stream;
    const address = { host, port, socketPath, localAddress, stream };
    this.options = {
      ...address,
      user,
      password,
      database,
      ssl,
      authPlugins,
      enableCleartextPlugin,
    };
  }

  ask(timeoutMs: number, text: string, parameters: string[] = []): Promise<unknown[]> {
    if (this.isClosed) return Promise.reject(noAnswer());
    const connection = (this.connection ??= this.open());
    return new Promise((resolve, reject) => {
      const fail = (error: DatabaseError): void => {
        this.drop(connection);
        reject(error);
      };
      const timer = setTimeout(() => fail(noAnswer()), timeoutMs);
      connection.query(text, parameters, (error, rows) => {
        clearTimeout(timer);
        if (error) fail(DatabaseError.from(error));
        else resolve(rows as unknown[]);
      });
    });
  }

  /** The next question opens a new connection. Those that wait for an answer keep the old one. */
  renew(): void {
    const { connection } = this;
    this.connection = undefined;
    connection?.end(() => hangUp(connection));
  }

  close(): void {
    this.isClosed = true;
    if (this.connection) this.drop(this.connection);
  }

  private open(): Connection {
    const connection = mysql.createConnection(this.options);
    return connection.on('error', () => this.drop(connection));
  }

  private drop(connection: Connection): void {
    if (this.connection === connection) this.connection = undefined;
    hangUp(connection);
  }
}
