import { msg } from '#messages';
import { KeyedError, messageOf, type RowgateError } from '#protocol';
import { describeRejection, isRejection, limitsOf, reject, type Rejection } from '#values';
import type { RowgateUser } from '../common/user.js';
import { findColumn, type TableSchema } from '../database/table-schema.js';
import type { ScopeValues } from '../stores/authority.js';
import type { CheckedDefinition } from './check-definition.js';
import { createFromProperty } from './dto/property-values.js';
import { columnValuesOf } from './entity-values.js';
import type { Scope } from './importer.js';

/** Casts are lenient with cells. Here that would make one tenant out of `7` and `007`. */
const TAKEN_LITERALLY = ['text', 'integer', 'choice'];

/** What an importer's `scope` gives for a user. A missing value is refused, since it would widen it. */
export function scopeValuesOf(
  { definition: { name, scope }, entity }: CheckedDefinition,
  user: RowgateUser,
): ScopeValues {
  if (!scope) return {};
  try {
    const values = columnValuesOf(entity, scope(user));
    return Object.fromEntries(values.map(([column, value]) => [column, spell(column, value)]));
  } catch (error) {
    throw new KeyedError(
      'unusable_importer',
      msg('scope.unusable', { name, error: messageOf(error) }),
    );
  }
}

/** Refuses a value that its column would not store exactly as it is. */
export function toScope(table: TableSchema, values: ScopeValues): Scope {
  return Object.entries(values).map(([name, given]) => {
    const subject = msg('scope.subject', { name, table: table.name });
    const refuse = (rejection: Rejection): RowgateError =>
      new KeyedError('unusable_importer', describeRejection(rejection, subject));
    const column = findColumn(table, name);
    if (!column) throw refuse(reject('rule_failed', 'scope.noColumn'));
    const { type } = column;
    if (!type || type.kind === 'json' || column.generated)
      throw refuse(reject('rule_failed', 'scope.wrongKind'));

    const value = createFromProperty(type)(given);
    if (value === null) throw refuse(reject('required', 'scope.blank'));
    if (isRejection(value)) throw refuse(value);
    const broken = limitsOf(type).find(({ holds }) => !holds(value));
    if (broken) throw refuse(broken);
    const losesPadding = column.sqlType === 'char' && value.endsWith(' ');
    if (losesPadding || (TAKEN_LITERALLY.includes(type.kind) && value !== given))
      throw refuse(reject('rule_failed', 'scope.altered'));
    return { column, value };
  });
}

function spell(column: string, value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (typeof value === 'bigint') return String(value);
  // Beyond the safe integers, two tenants' numbers can be the same.
  if (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
  if (value instanceof Date) return value.toISOString();
  throw new TypeError(`it has no single, exact value for ${column}`);
}
