import type { Socket } from 'socket.io';
import { PROTOCOL_VERSION, RowgateError } from '#protocol';
import type { Caller } from '../user.js';
import type { InternalOptions } from '../options.js';
import { refuseForeignRequest } from './request-origin.js';

/** Throws unless the connection may be opened. Nest's guards never see a connection. */
export async function admit({ headers, auth }: Socket['handshake'], options: InternalOptions): Promise<Caller> {
  const foreign = refuseForeignRequest(headers, options);
  if (foreign) throw foreign;

  const { version, token } = auth as Record<string, unknown>;
  if (version !== PROTOCOL_VERSION) {
    throw new RowgateError(
      'unsupported_version',
      `This server speaks version ${PROTOCOL_VERSION} of the protocol. Reload, or upgrade the client.`,
    );
  }
  if (options.authenticate === 'open-to-anyone') return { id: 'anyone', role: 'admin' };
  const caller = await options.authenticate(typeof token === 'string' ? token : undefined, { headers });
  if (caller) return caller;
  const message = token ? 'The access token is not valid.' : 'This server needs an access token.';
  throw new RowgateError('unauthorized', message);
}
