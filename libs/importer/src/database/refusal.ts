import type { ProblemCode } from '#protocol';

/** The database's objection to one row, as opposed to a fault that any row would meet. */
export interface Refusal {
  code: ProblemCode;
  /** The columns at fault, as far as the database says. */
  columns: string[];
  /** The table that was referred to, the check's name, or the database's own words. */
  detail: string;
}

/** A statement succeeded, yet must be taken back. The message says why. */
export class Refused extends Error {
  override readonly name = 'Refused';
}

export function assertAffected(affected: number, expected: number): void {
  if (affected < expected) throw new Refused('a trigger left it out');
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
