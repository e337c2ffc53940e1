import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';

/** People and secret scanners can tell a token, and its kind, by how it begins. */
export const NAMED_PREFIX = 'rowgate_key_';
export const SHORT_LIVED_PREFIX = 'rowgate_tmp_';

const SECRET_BYTES = 32;

export function newToken(prefix: string): string {
  return prefix + randomBytes(SECRET_BYTES).toString('hex');
}

/** A fast hash is enough, since nobody can guess 256 random bits. */
export function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

/** Hashes have one length, so the comparison gives away neither the token nor its length. */
export function isSameToken(given: string, expected: string): boolean {
  return timingSafeEqual(Buffer.from(hashOf(given)), Buffer.from(hashOf(expected)));
}

/**
 * Ties a short-lived token to ROWGATE_TOKEN. A person chose that one, so its plain hash in the
 * database could be tested against guesses.
 */
export function bindingOf(shortLived: string, shared: string): string {
  return createHmac('sha256', shortLived).update(shared).digest('hex');
}
