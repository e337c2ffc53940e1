import type { Message, MessageKey, ParamsOf } from '#messages';
import type { Cell, ProblemCode } from '#protocol';

export interface Rejection {
  code: ProblemCode;
  /** A whole sentence, but for its parameter `field`, which `describeRejection` fills in. */
  complaint: Message;
}

/**
 * Gives a cell's value in its one canonical spelling, or null for a blank. Values stay text all
 * the way to the database, so that no digit passes through a float and no date through a time zone.
 */
export type Cast = (cell: Cell) => string | null | Rejection;

/** Reads text that is trimmed and not blank. */
export type Parser = (text: string) => string | Rejection;

export function reject<Key extends MessageKey>(
  code: ProblemCode,
  key: Key,
  ...[params]: ParamsOf<Key, 'field'>
): Rejection {
  return { code, complaint: { key, params } };
}

export const REQUIRED = reject('required', 'value.required');

/** `field` is what the sentence is about, such as a field's label. */
export function describeRejection(
  { complaint: { key, params } }: Rejection,
  field: string | Message,
): Message {
  return { key, params: { ...params, field } };
}

export function isRejection(result: string | null | Rejection): result is Rejection {
  return typeof result === 'object' && result !== null;
}
