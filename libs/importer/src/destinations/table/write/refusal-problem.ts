import type { Problem } from '#protocol';
import { positionOf } from '#values';
import type { Refusal } from '../../../database/refusal.js';
import type { BoundField } from '../../../validation/row-problems.js';

/** Says in a person's words, and in the importer's labels, why the database refused a row. */
export function refusalProblem(refusal: Refusal, fields: readonly BoundField[]): Problem {
  const involved = refusal.columns.flatMap(
    (name) => fields.find(({ field }) => field.column?.name === name) ?? [],
  );
  const labels = involved.map(({ field }) => field.label).join(' and ');
  return {
    code: refusal.code,
    message: sentenceFor(refusal, labels),
    field: involved[0]?.field.name,
    column: positionOf(involved[0]?.source),
  };
}

function sentenceFor({ code, detail }: Refusal, labels: string): string {
  switch (code) {
    case 'duplicate':
      return `Another row already has this ${labels || 'key'}.`;
    case 'not_found':
      return `No stored row has this ${labels}, so there is nothing to update.`;
    case 'missing_reference':
      return `${labels || 'A value'} refers to a row that is not in ${detail || 'the related table'}.`;
    case 'check_failed':
      return `${labels || 'The row'} does not pass the table's check "${detail}".`;
    case 'invalid_text':
      return `${labels || 'A value'} has a character that its column's character set can't store.`;
    default:
      return `The database refused this row: ${detail.replace(/\.$/, '')}.`;
  }
}
