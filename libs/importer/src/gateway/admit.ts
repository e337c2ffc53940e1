import type { Socket } from 'socket.io';
import { PROTOCOL_VERSION, RowgateError } from '#protocol';
import type { InternalOptions } from '../options.js';
import { identify, type Credentials } from './identify.js';
import { refuseForeignRequest } from './request-origin.js';
import { SignIn } from './sign-in.js';

/** Rejects unless the connection may be opened. */
export async function admit(
  { headers, auth }: Socket['handshake'],
  options: InternalOptions,
): Promise<SignIn> {
  const foreign = refuseForeignRequest(headers, options);
  if (foreign) throw foreign;

  const { version, token } = auth as Record<string, unknown>;
  if (version !== PROTOCOL_VERSION) {
    throw new RowgateError(
      'unsupported_version',
      `This server speaks version ${PROTOCOL_VERSION} of the protocol. Reload, or upgrade the client.`,
    );
  }
  const credentials: Credentials = {
    headers,
    token: typeof token === 'string' && token !== '' ? token : undefined,
  };
  return new SignIn(options, credentials, await identify(options, credentials));
}
