const PLAIN_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]{2,}$/i;

/** Short enough that no part of the address can be past its own limit. */
const LONGEST = 64;

/**
 * Recognises everyday addresses, for which `isEmail` would take longer than all of a row's other
 * rules together. It never rejects: any other address is left to `isEmail`.
 */
export function isPlainEmail(value: unknown): boolean {
  return typeof value === 'string' && value.length <= LONGEST && PLAIN_EMAIL.test(value);
}
