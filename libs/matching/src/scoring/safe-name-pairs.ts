// A table that was made from a file has the file's safe names, so making them again finds its columns.
import type { FieldInfo } from '#protocol';
import { SAFE_NAME } from '../common/matches.js';
import { labelFor } from '../common/names.js';
import { mayBeCut, safeColumnNames, safeName } from '../common/safe-names.js';
import { EXACT, UNSURE, type Pair } from '../common/scores.js';
import { spellSigns } from '../common/split-words.js';

interface NamedColumn {
  column: number;
  header: string;
  /** Its safe name before repeats are numbered. Empty if only its position names it. */
  stem: string;
  /** The position of the field that has its safe name. */
  field?: number;
  /** Set if the table has more columns of this stem than the file, which may lack any of them. */
  isAmbiguous: boolean;
}

/**
 * Joins the `exact` pairs with those in which a field has a column's safe name. The `decided`
 * columns get none, and need not be in the table.
 */
export function withSafeNames(
  exact: readonly Pair[],
  header: readonly string[],
  fields: readonly FieldInfo[],
  decided: ReadonlySet<number>,
): Pair[] {
  const all = nameColumns(header, fields);
  const open = all.filter(({ column }) => !decided.has(column));
  const contested = exact.filter(({ column }) => !decided.has(column));

  if (fitsWhole(open) && !isNamedOtherwise(contested, all, fields)) {
    const pairs = open.flatMap((each) => pairOf(each, EXACT.safeName, exact));
    const paired = new Set(pairs.map(({ column }) => column));
    return [...pairs, ...exact.filter(({ column }) => !paired.has(column))];
  }
  const named = new Set(exact.map(({ column }) => column));
  const pairs = open
    .filter(({ column, field }) => field !== undefined && !named.has(column))
    .flatMap((each) => {
      if (isToldByHeader(each, all)) return pairOf(each, EXACT.alias, exact);
      // A short header is left to its words and values.
      return each.stem === '' || mayBeCut(each.stem) ? pairOf(each, UNSURE, exact) : [];
    });
  return [...exact, ...pairs];
}

function nameColumns(header: readonly string[], fields: readonly FieldInfo[]): NamedColumn[] {
  const names = safeColumnNames(header);
  const given = new Set(names);
  // A new table's own key is none of the file's columns.
  const positions = new Map(
    fields.flatMap(({ name, automatic }, position) => (automatic ? [] : [[name, position]])),
  );
  const stemsWithMore = new Set(
    fields.flatMap(({ name }) => (given.has(name) ? [] : (/^(.+)_\d+$/.exec(name)?.[1] ?? []))),
  );
  const stems = header.map((text) => safeName(text, ''));

  return stems.map((stem, column) => ({
    column,
    header: header[column] ?? '',
    stem,
    field: positions.get(names[column] ?? ''),
    isAmbiguous: stemsWithMore.has(stem) && (mayBeCut(stem) || isRepeated(stem, stems)),
  }));
}

/** Only then can a name that comes from a column's position, or from its being a repeat, be trusted. */
function fitsWhole(columns: readonly NamedColumn[]): boolean {
  let previous = -1;
  for (const { header, field, isAmbiguous } of columns) {
    // A column with neither a header nor a value is left out of a new table.
    if (field === undefined && header === '') continue;
    if (field === undefined || field < previous || isAmbiguous) return false;
    previous = field;
  }
  return true;
}

/** Whether a header names a field that is not from this file, or has a label that someone gave it. */
function isNamedOtherwise(
  exact: readonly Pair[],
  columns: readonly NamedColumn[],
  fields: readonly FieldInfo[],
): boolean {
  const fromFile = new Set(columns.map(({ field }) => field));
  return exact.some(({ column, field, score }) => {
    const { name = '', label, automatic } = fields[field] ?? {};
    // `I.D.` became `i_d`, beside the table's own `id`.
    const leastScore = automatic ? EXACT.label : EXACT.looseName;
    if (score < leastScore || columns[column]?.field === field) return false;
    return !fromFile.has(field) || label !== labelFor(name);
  });
}

/** Whether the column would have this name in any file, and nothing but its header's end is lost. */
function isToldByHeader(one: NamedColumn, columns: readonly NamedColumn[]): boolean {
  const { header, stem, isAmbiguous } = one;
  if (stem === '' || isAmbiguous || safeName(spellSigns(header), '') !== stem) return false;
  return columns.every((other) => other === one || other.stem !== stem);
}

function isRepeated(stem: string, stems: readonly string[]): boolean {
  return stems.indexOf(stem) !== stems.lastIndexOf(stem);
}

/** A pair that is exact too keeps its plainer reason. */
function pairOf({ column, field }: NamedColumn, score: number, exact: readonly Pair[]): Pair[] {
  if (field === undefined) return [];
  const same = exact.find((pair) => pair.column === column && pair.field === field);
  return [{ column, field, reason: SAFE_NAME, ...same, score }];
}
