import { untriedRowsOf, type ImportDetails, type SheetRef } from '#protocol';
import type { FailureSelection } from '../stores/failure-store.js';

type Rows = NonNullable<FailureSelection['only']>;

/**
 * An import's failed rows, and those that it did not try. Each is kept by the import in which it
 * last failed, which may be several retries back.
 */
export async function selectRemaining(
  { id, sheet }: SheetRef,
  read: (id: string) => Promise<Pick<ImportDetails, 'state' | 'plan'>>,
): Promise<FailureSelection[]> {
  const selections: FailureSelection[] = [];
  for (let selection: FailureSelection | undefined = { id }; selection;) {
    selections.push(selection);
    const details = await read(selection.id);
    const { retryOf } = details.state;
    const { leftOut, after } = untriedRowsOf(details, sheet);
    const only = inBoth({ rows: leftOut, after }, selection.only);
    const isEmpty = only.rows.length === 0 && only.after === undefined;
    selection = retryOf === undefined || isEmpty ? undefined : { id: retryOf, only };
  }
  return selections;
}

function inBoth(one: Rows, other: Rows | undefined): Rows {
  if (!other) return one;
  const listed = [...new Set([...one.rows, ...other.rows])];
  const rows = listed.filter(testFor(one)).filter(testFor(other));
  if (one.after === undefined || other.after === undefined) return { rows };
  return { rows, after: Math.max(one.after, other.after) };
}

function testFor({ rows, after = Infinity }: Rows): (row: number) => boolean {
  const listed = new Set(rows);
  return (row) => row > after || listed.has(row);
}
