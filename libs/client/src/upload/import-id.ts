const ID_BYTES = 10;

/** The client names an import, so that repeating `start` can never make a second one. */
export function createImportId(): string {
  // `randomUUID` is missing on pages served over plain HTTP.
  const bytes = crypto.getRandomValues(new Uint8Array(ID_BYTES));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
