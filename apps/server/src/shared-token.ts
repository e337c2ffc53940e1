import { createHash, timingSafeEqual } from 'node:crypto';

/** With no token set, everyone is let in: the server then listens on loopback only. */
export function createTokenCheck(expected: string | undefined): (token?: string) => boolean {
  if (!expected) return () => true;
  // Digests have one length, so the comparison gives away neither the token nor its length.
  return (token = '') => timingSafeEqual(digest(token), digest(expected));
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
