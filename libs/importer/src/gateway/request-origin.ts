import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { RowgateError } from '#protocol';
import type { InternalOptions } from '../options.js';

export type OriginPolicy = Pick<InternalOptions, 'allowedHosts' | 'allowedOrigins'>;

/**
 * Keeps other sites' pages from driving the server through a visitor's browser. Origin stops a
 * direct request; Host stops a site that has pointed its own name at this address.
 */
export function refuseForeignRequest(
  { host = '', origin }: IncomingHttpHeaders,
  { allowedHosts = [], allowedOrigins = [] }: OriginPolicy,
): RowgateError | undefined {
  const target = parseUrl(`http://${host}`);
  const name = target?.hostname.replace(/^\[|\]$/g, '') ?? '';
  const isAllowedName = allowedHosts.some((allowed) => allowed.toLowerCase() === name);
  if (name !== 'localhost' && isIP(name) === 0 && !isAllowedName) {
    return new RowgateError(
      'forbidden_origin',
      `This server does not answer to the name "${name}". Start it with --allow-host to let it.`,
    );
  }

  if (origin === undefined || allowedOrigins.includes(origin)) return undefined;
  const page = parseUrl(origin);
  if (page && page.host === parseUrl(`${page.protocol}//${host}`)?.host) return undefined;
  return new RowgateError(
    'forbidden_origin',
    `Pages from ${origin} may not use this server. Start it with --allow-origin to let them.`,
  );
}

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}
