import { render } from '#messages';
import {
  DECIMAL_MARKS,
  freeFields,
  type DecimalMark,
  type FieldInfo,
  type FixedValue,
} from '#protocol';
import { createFieldCheck } from '#rules';
import { createCast, describeRejection, isNumberType, isRejection } from '#values';
import type { FixedDraft, SheetDraft } from './draft-state.js';

interface NumberReading {
  decimal: DecimalMark;
  value: string;
}

export type FixedOutcome =
  | { status: 'doubtful'; readings: NumberReading[] }
  | { status: 'refused'; problem: string }
  /** `value` is for the plan, and `stored` is what every row gets. */
  | { status: 'ready'; value: string; stored: string | null };

export function readFixed(field: FieldInfo, { value: text, decimal }: FixedDraft): FixedOutcome {
  const readings = isNumberType(field.type) ? readingsOf(text) : [];
  const isDoubtful = new Set(readings.map(({ value }) => value)).size > 1;
  const reading = isDoubtful ? readings.find((each) => each.decimal === decimal) : readings[0];
  if (isDoubtful && !reading) return { status: 'doubtful', readings };

  // A plan's fixed values are always read with a decimal point.
  const value = reading?.decimal === ',' ? reading.value : text;
  const stored = createFieldCheck(field, { kind: 'fixed', value })([]);
  return isRejection(stored)
    ? { status: 'refused', problem: render(describeRejection(stored, field.label)) }
    : { status: 'ready', value, stored };
}

/** The fixed values that have been typed, for fields that no column has taken since. */
export function fixedValuesOf({
  target,
  columns,
  fixed,
}: SheetDraft): { field: FieldInfo; outcome: FixedOutcome; planned: FixedValue }[] {
  if (target.kind !== 'importer') return [];
  const free = freeFields(
    target.importer.fields,
    columns.map(({ field }) => field),
  );
  return fixed.flatMap((typed) => {
    const field = free.find(({ name }) => name === typed.field);
    if (!field || typed.value.trim() === '') return [];
    const outcome = readFixed(field, typed);
    const value = outcome.status === 'ready' ? outcome.value : typed.value;
    return { field, outcome, planned: { field: field.name, value } };
  });
}

function readingsOf(text: string): NumberReading[] {
  return DECIMAL_MARKS.flatMap((decimal) => {
    const value = createCast({ kind: 'decimal' }, { decimal })(text);
    return typeof value === 'string' ? { decimal, value } : [];
  });
}
