import { msg } from '#messages';
import { problemOf, type Problem } from '#protocol';
import { limitsOfRules } from '#rules';
import { describeRejection, positionOf, type Limit } from '#values';
import type { Finding } from '../../../database/operations.js';
import type { SnapshotCodec } from '../../../database/snapshots.js';
import type { ColumnSchema, TableSchema } from '../../../database/table-schema.js';
import type { BoundField } from '../../../validation/row-problems.js';

interface ColumnCheck {
  column: ColumnSchema;
  label: string;
  limits: Limit[];
}

/** Holds the row that a cell refers to against the rules of the field's alternatives. */
export class ParentCheck {
  /** What must be read of the parent. */
  readonly columns: ColumnSchema[];
  /** Many rows share a parent, and a pattern takes its time. */
  private readonly verdicts = new WeakMap<Finding, Problem | undefined>();

  private constructor(
    private readonly snapshots: SnapshotCodec,
    private readonly bound: BoundField,
    private readonly checks: ColumnCheck[],
  ) {
    this.columns = checks.map(({ column }) => column);
  }

  /** Gives nothing if no rule binds this parent. */
  static of(
    snapshots: SnapshotCodec,
    bound: BoundField,
    parent: TableSchema,
  ): ParentCheck | undefined {
    const checks = (bound.field.parentRules ?? [])
      .filter(({ column }) => parent.columns.includes(column))
      .map(({ column, field, rules }) => ({
        column,
        label: field.label,
        limits: limitsOfRules(rules, field.type),
      }));
    return checks.length > 0 ? new ParentCheck(snapshots, bound, checks) : undefined;
  }

  /** The finding's values must end with those of `columns`. */
  judgeStored(finding: Finding): Problem | undefined {
    if (!this.verdicts.has(finding)) this.verdicts.set(finding, this.judge(this.valuesOf(finding)));
    return this.verdicts.get(finding);
  }

  /** For a row that is its own parent. What it gives for `columns` goes before what is stored. */
  judgeOwn(finding: Finding, given: (string | null)[]): Problem | undefined {
    const stored = this.valuesOf(finding);
    return this.judge(given.map((value, index) => value ?? stored[index] ?? null));
  }

  private valuesOf({ values }: Finding): (string | null)[] {
    const own = values.slice(-this.columns.length);
    return this.columns.map((column, index) => {
      const snapshot = own[index] ?? null;
      return snapshot === null ? null : this.snapshots.toCanonical(column, snapshot);
    });
  }

  private judge(values: (string | null)[]): Problem | undefined {
    const { field, source } = this.bound;
    for (const [index, { label, limits }] of this.checks.entries()) {
      const broken = limits.find((limit) => !admits(limit, values[index] ?? null));
      if (!broken) continue;
      const problem = describeRejection(broken, label);
      return {
        ...problemOf('rule_failed', msg('row.parentNotAllowed', { field: field.label, problem })),
        field: field.name,
        column: positionOf(source),
      };
    }
    return undefined;
  }
}

/** Rules skip blanks, but a row without a name is not among those that a list names. */
function admits({ code, holds }: Limit, value: string | null): boolean {
  return value === null ? code !== 'invalid_choice' : holds(value);
}
