import { DUMP_NULL, WORD_NULL } from '../common/null-markers.js';
import type { FileFacts, SurveyedColumn } from './settled.js';

/** The texts that stand for no value in every field of the file. */
export function settleNulls(columns: readonly SurveyedColumn[], file: FileFacts): string[] {
  if (file.nulls) return [...file.nulls];
  // Its markers were written as blanks, so what looks like one was text in the original.
  if (file.isFailedRows) return [];

  const markers: string[] = [];
  if (columns.some(({ evidence }) => evidence.hasDumpNull)) markers.push(DUMP_NULL);
  if (columns.some(provesWordNull)) markers.push(WORD_NULL);
  return markers;
}

/** Whether the column has `NULL` where it can't be a value. */
function provesWordNull({ type, evidence }: SurveyedColumn): boolean {
  if (!evidence.hasWordNull) return false;
  if (!type) return evidence.sample.numbersAndDates * 2 > evidence.sample.size;
  if (type.kind !== 'choice') return type.kind !== 'text';
  return !type.options.some((option) => option.toUpperCase() === WORD_NULL);
}
