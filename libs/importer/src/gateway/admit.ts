import type { Socket } from 'socket.io';
import { PROTOCOL_VERSION, RowgateError } from '#protocol';
import type { Caller } from '../caller.js';
import type { RowgateOptions } from '../options.js';
import { refuseForeignRequest } from './request-origin.js';

/** Throws unless the connection may be opened. Nest's guards never see a connection. */
export function admit({ headers, auth }: Socket['handshake'], options: RowgateOptions): Caller {
  const foreign = refuseForeignRequest(headers, options);
  if (foreign) throw foreign;

  const { version, token } = auth as Record<string, unknown>;
  if (version !== PROTOCOL_VERSION) {
    throw new RowgateError(
      'unsupported_version',
      `This server speaks version ${PROTOCOL_VERSION} of the protocol. Reload, or upgrade the client.`,
    );
  }
  const caller = options.authenticate(typeof token === 'string' ? token : undefined);
  if (caller) return caller;
  const message = token ? 'The access token is not valid.' : 'This server needs an access token.';
  throw new RowgateError('unauthorized', message);
}
