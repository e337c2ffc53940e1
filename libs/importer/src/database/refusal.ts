import { msg, type Message } from '#messages';
import type { ProblemCode } from '#protocol';

/** The database's objection to one row, as opposed to a fault that any row would meet. */
export interface Refusal {
  code: ProblemCode;
  /** The columns at fault, as far as the database says. */
  columns: string[];
  /** The table that was referred to, the check's name, or why it was refused. */
  detail: string | Message;
}

/** A statement succeeded, yet must be taken back. */
export class Refused extends Error {
  override readonly name = 'Refused';

  constructor(readonly why: Message) {
    super(why.key);
  }
}

/** The database's own words lose their full stop, since they end another sentence. */
export function detailOf({ detail }: Refusal, maxLength?: number): string | Message {
  return typeof detail === 'string' ? detail.slice(0, maxLength).replace(/\.$/, '') : detail;
}

export function assertAffected(affected: number, expected: number): void {
  if (affected < expected) throw new Refused(msg('cause.trigger'));
}

/** With fewer, the good rows beside a bad one are written and taken back many times over. */
const PARTS = 8;

/** Cuts a refused run of items into smaller ones, in their order. */
export function smallerRuns<Item>(items: readonly Item[]): Item[][] {
  const length = Math.ceil(items.length / PARTS);
  return Array.from({ length: Math.ceil(items.length / length) }, (_, part) =>
    items.slice(part * length, (part + 1) * length),
  );
}
