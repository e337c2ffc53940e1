import { list, type Message, msg } from '#messages';
import { KeyedError, RowgateError } from '#protocol';
import type { Defect } from '../../../database/operations.js';
import { causeOf, type Refusal } from '../../../database/refusal.js';

/** A database's words can differ for every row, and a message must stay short. */
const MOST_CAUSES = 3;
const LONGEST_DETAIL = 200;

/** Counts the rows of a table that undo could not put back, by why. */
export class UnrestorableRows {
  count = 0;
  private readonly causes = new Map<string, { cause: string | Message; count: number }>();

  constructor(private readonly table: string) {}

  addDefective(defect: Defect, count: number): void {
    this.add(describeDefect(defect), count);
  }

  addRefused(refusal: Refusal): void {
    this.add(causeOf(refusal, LONGEST_DETAIL), 1);
  }

  describe(): Message {
    const causes = Array.from(this.causes.values(), ({ cause, count }) =>
      msg('unrestorable.cause', { cause, count }),
    );
    return msg('unrestorable.rows', {
      count: this.count,
      table: this.table,
      causes: list(causes, 'space'),
    });
  }

  private add(cause: string | Message, count: number): void {
    this.count += count;
    const name = JSON.stringify(cause);
    const known = this.causes.get(name);
    if (known) known.count += count;
    else if (this.causes.size < MOST_CAUSES) this.causes.set(name, { cause, count });
  }
}

/** The refusal of a `replace` that has not been allowed to go without undo. */
export function undoNeeded(why: Message): RowgateError {
  return new KeyedError('cannot_undo', msg('replace.undoNeeded', { why }));
}

function describeDefect(defect: Defect): Message {
  switch (defect.kind) {
    case 'orphan':
      return msg('unrestorable.orphan', {
        columns: list(defect.key.columns),
        table: defect.key.referencedTable,
      });
    case 'invalid':
      return msg('unrestorable.invalid', { column: defect.column.name });
    case 'inexact':
      return msg('unrestorable.inexact', { column: defect.column.name });
    case 'tooLarge':
      return msg('unrestorable.tooLarge');
  }
}
