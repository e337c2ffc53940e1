import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { RowgateError } from '#protocol';
import type { InternalOptions } from '../common/options.js';

export type OriginPolicy = Pick<InternalOptions, 'allowedHosts' | 'allowedOrigins'>;

/**
 * Keeps other sites' pages from driving the server through a visitor's browser. Origin stops a
 * direct request; Host stops a site that has pointed its own name at this address. Such a
 * site gets no cookie of a host application's, so only the standalone server lists its names.
 */
export function refuseForeignRequest(
  headers: IncomingHttpHeaders,
  { allowedHosts, allowedOrigins = [] }: OriginPolicy,
): RowgateError | undefined {
  const { host = '', origin } = headers;
  const name = parseUrl(`http://${host}`)?.hostname.replace(/^\[|\]$/g, '') ?? '';
  const isAllowedName = allowedHosts?.some((allowed) => allowed.toLowerCase() === name) ?? true;
  if (name !== 'localhost' && isIP(name) === 0 && !isAllowedName) {
    return new RowgateError(
      'forbidden_origin',
      `This server does not answer to the name "${name}". Start it with --allow-host to let it.`,
    );
  }

  if (origin === undefined || allowedOrigins.includes(origin)) return undefined;
  const page = parseUrl(origin);
  // A proxy may have replaced Host. No page can set either header on a WebSocket.
  const forwarded = allowedHosts ? [] : String(headers['x-forwarded-host'] ?? '').split(',', 1);
  const isOwn = (own: string): boolean =>
    own !== '' && page !== undefined && page.host === parseUrl(`${page.protocol}//${own}`)?.host;
  if ([host, ...forwarded].some(isOwn)) return undefined;
  const advice = allowedHosts ? 'Start it with --allow-origin' : 'Add that to `allowedOrigins`';
  return new RowgateError(
    'forbidden_origin',
    `Pages from ${origin} may not use this server. ${advice} to let them.`,
  );
}

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}
