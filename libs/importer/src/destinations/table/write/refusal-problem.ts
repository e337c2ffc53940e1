import { list, msg, type Message } from '#messages';
import { problemOf, type Problem } from '#protocol';
import { positionOf } from '#values';
import { detailOf, type Refusal } from '../../../database/refusal.js';
import type { BoundField } from '../../../validation/row-problems.js';

/** Says in a person's words, and in the importer's labels, why the database refused a row. */
export function refusalProblem(refusal: Refusal, fields: readonly BoundField[]): Problem {
  const involved = refusal.columns.flatMap(
    (name) => fields.find(({ field }) => field.column?.name === name) ?? [],
  );
  const labels = involved.map(({ field }) => field.label);
  return {
    ...problemOf(refusal.code, messageFor(refusal, labels)),
    field: involved[0]?.field.name,
    column: positionOf(involved[0]?.source),
  };
}

function messageFor(refusal: Refusal, labels: string[]): Message {
  const { code, detail } = refusal;
  // The database does not always say which columns it means.
  const named = { count: labels.length, fields: list(labels, 'and') };
  switch (code) {
    case 'duplicate':
      return msg('row.duplicate', named);
    case 'not_found':
      return msg('row.notFound', { fields: named.fields });
    case 'missing_reference':
      return msg('row.missingReference', { ...named, table: detail || msg('row.relatedTable') });
    case 'check_failed':
      return msg('row.checkFailed', { ...named, check: detail });
    case 'conversion_failed':
      return msg('row.incomplete', { problem: detail });
    case 'invalid_text':
      return msg('row.charset', named);
    default:
      return msg('row.refused', { cause: detailOf(refusal) });
  }
}
