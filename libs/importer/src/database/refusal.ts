import { type Message, msg } from '#messages';
import type { ProblemCode } from '#protocol';
import { DatabaseError } from '../common/database-error.js';

/** The database's objection to one row, as opposed to a fault that any row would meet. */
export interface Refusal {
  code: ProblemCode;
  /** The columns at fault, as far as the database says. */
  columns: string[];
  /** The table that was referred to, the check's name, or why it was refused. */
  detail: string | Message;
  /** Set if the error does not tell whether any row would meet it. Only trying others can. */
  unclassified?: DatabaseError;
}

/** A statement succeeded, yet must be taken back. */
export class Refused extends Error {
  override readonly name = 'Refused';

  constructor(
    readonly why: Message,
    readonly code: ProblemCode = 'database_refused',
  ) {
    super(why.key);
  }
}

/** The database's own words lose their full stop, since they end another sentence. */
export function detailOf({ detail }: Refusal, maxLength?: number): string | Message {
  return typeof detail === 'string' ? detail.slice(0, maxLength).replace(/\.$/, '') : detail;
}

/** The end of a sentence that says why the database refused. Some refusals have no words of their own. */
export function causeOf(refusal: Refusal, maxLength: number): string | Message {
  if (refusal.code === 'duplicate') return msg('cause.duplicate');
  if (refusal.code === 'missing_reference') return msg('cause.missingReference');
  const detail = detailOf(refusal, maxLength);
  return refusal.code === 'check_failed' ? msg('cause.check', { check: detail }) : detail;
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

/** Tries all the items at once, and then ever fewer, until each that is refused stands alone. */
export async function findRefused<Item>(
  items: readonly Item[],
  attempt: (some: readonly Item[]) => Promise<Refusal | undefined>,
  refused = new Map<Item, Refusal>(),
): Promise<Map<Item, Refusal>> {
  const [first] = items;
  const refusal = first === undefined ? undefined : await attempt(items);
  if (first === undefined || !refusal) return refused;
  if (items.length === 1) return refused.set(first, refusal);

  for (const run of smallerRuns(items)) await findRefused(run, attempt, refused);
  return refused;
}
