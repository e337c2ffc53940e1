import type { IncomingMessage } from 'node:http';
import ipaddr from 'ipaddr.js';
import proxyAddr from 'proxy-addr';

/** Where proxies usually stand. Not trusting one would count all its visitors as one. */
const PRIVATE_NETWORKS = ['loopback', 'linklocal', 'uniquelocal'];
/** A subscriber gets a whole /64, which is this many groups of an IPv6 address. */
const NETWORK_GROUPS = 4;

export function isProxyRange(range: string): boolean {
  try {
    proxyAddr.compile(range);
    return true;
  } catch {
    return false;
  }
}

/** Gives a function that says where a request comes from, by `X-Forwarded-For` behind these proxies. */
export function addressFinder(
  proxies: readonly string[] = PRIVATE_NETWORKS,
): (request: IncomingMessage) => string {
  const isTrusted = proxyAddr.compile([...proxies]);
  return (request) => {
    // A socket that has closed has no address.
    const found = proxyAddr(request, isTrusted) as string | undefined;
    // Some load balancers add the port.
    const text = found?.replace(/^([\d.]+):\d+$|^\[(.*)\](?::\d+)?$/, '$1$2') ?? '';
    if (!ipaddr.isValid(text)) return 'unknown';
    const address = ipaddr.process(text);
    return 'parts' in address
      ? address.parts.slice(0, NETWORK_GROUPS).join(':')
      : address.toString();
  };
}
