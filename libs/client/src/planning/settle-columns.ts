import type { ColumnPlan, FieldInfo, FileOptions, Replacement, ValueType } from '#protocol';
import { proposeTypes, settleConventions, type Settled } from '#values';
import type { SheetSurvey } from './survey.js';

/** A sheet's columns with the conventions that the person chose, and what its rows showed. */
export interface SurveyedColumns {
  columns: readonly ColumnPlan[];
  survey: SheetSurvey;
  reading: FileOptions;
}

export interface SettledColumn extends Settled {
  /** With every convention filled in that could be. */
  plan: ColumnPlan;
}

/** A table's text columns get one of these lengths, which leaves room for the next file's values. */
const TEXT_LENGTHS = [20, 50, 100, 255];

export function settleColumns(
  { columns, survey, reading }: SurveyedColumns,
  fields: readonly Pick<FieldInfo, 'name' | 'type'>[],
): SettledColumn[] {
  const known = survey.columns.map((evidence, position) => ({
    evidence,
    type: fields.find(({ name }) => name === columns[position]?.field)?.type,
    chosen: columns[position]?.conventions,
  }));
  const { isFailedRows } = survey;
  return settleConventions(known, { ...fileFacts(reading), isFailedRows }).map(
    (settled, position) => {
      const { header = '', field, values, confirmed } = columns[position] ?? {};
      const hasConventions = field !== undefined && Object.keys(settled.conventions).length > 0;
      return {
        ...settled,
        plan: {
          header,
          field,
          conventions: hasConventions ? settled.conventions : undefined,
          values: isFailedRows && values ? withoutRemapping(values) : values,
          confirmed,
        },
      };
    },
  );
}

/** The type that each column would get in a new table. The survey must have been made for one. */
export function proposeColumnTypes({ columns, survey, reading }: SurveyedColumns): ValueType[] {
  const known = survey.columns.flatMap((evidence, position) => {
    const typeEvidence = survey.types?.[position];
    return typeEvidence ? [{ evidence, typeEvidence, chosen: columns[position]?.conventions }] : [];
  });
  return proposeTypes(known, fileFacts(reading)).map((type) => {
    if (type.kind !== 'text') return type;
    const longest = type.maxCharacters ?? 0;
    return { kind: 'text', maxCharacters: TEXT_LENGTHS.find((length) => length >= longest) };
  });
}

/** Failed rows hold their mapped values, which a mapping such as 1 to 2 and 2 to 3 would change again. */
export function withoutRemapping(values: Replacement[]): Replacement[] {
  const results = new Set(values.map(([, to]) => to.trim()));
  return values.filter(([from]) => !results.has(from));
}

function fileFacts({ delimiter }: FileOptions): { delimiter?: string; thisYear: number } {
  return { delimiter, thisYear: new Date().getUTCFullYear() };
}
