/** The names with commas between them, and without repeats. */
export function listOnce(names: string[]): string {
  return [...new Set(names)].join(', ');
}
