/**
 * `text.charCodeAt`, for code that sees every row. V8 has many kinds of string, and where it has
 * met more than four it looks the method up each time, which takes longer than all the rest.
 */
export function codeAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}
