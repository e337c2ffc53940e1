import type { Message } from '#messages';
import type { FieldRule, ImporterSettings } from './importer-settings.js';
import type { Mode } from './plans.js';
import type { ValueType } from './value-types.js';

export interface FieldInfo {
  name: string;
  label: string;
  /** Other headers that mean this field. */
  aliases: string[];
  type: ValueType;
  /** Whether a new row needs a value here. */
  required: boolean;
  unique: boolean;
  example?: string;
  /** Set if the database numbers this column itself, so that a file seldom should fill it. */
  automatic?: boolean;
  /** Set if its column is the table's primary key, or a part of that. */
  primaryKey?: boolean;
  /** Those of its rules that a client can apply by itself. The server may have more. */
  rules?: FieldRule[];
  /** Set if a cell names a row of another table, by this column of it. */
  relation?: { table: string; by: string };
  /** Set if it fills the same column as that field, so that either will do and only one may be used. */
  alternativeTo?: string;
}

/** What a client may know of an importer. */
export interface ImporterInfo {
  name: string;
  label: string;
  description?: string;
  table: string;
  fields: FieldInfo[];
  modes: Mode[];
  /** The sets of fields by which a row can be found. */
  keys: string[][];
  /** The one that is used unless another is chosen. */
  key?: string[];
  /** Set if no other key may be chosen. */
  enforceKey?: boolean;
  /** Why nothing can be imported here, when that is so. */
  unusable?: string;
  unusableI18n?: Message;
  /** Present if it is an existing table's importer, which can be edited. */
  settings?: ImporterSettings;
  /** Stands for the stored settings, and changes when they do. */
  settingsVersion?: string;
}

/** The name under which a field and its alternatives fill their one column. */
export function placeOf({ name, alternativeTo }: FieldInfo): string {
  return alternativeTo ?? name;
}

/** The other fields that fill the same column. */
export function alternativesOf<Field extends FieldInfo>(
  field: FieldInfo,
  fields: readonly Field[],
): Field[] {
  return fields.filter((other) => other.name !== field.name && placeOf(other) === placeOf(field));
}

/** The values that a field takes, if they can be listed. */
export function choicesOf({ type, rules }: FieldInfo): string[] | undefined {
  const list = rules?.find((rule) => rule.kind === 'list');
  return list?.options ?? (type.kind === 'choice' ? type.options : undefined);
}

/** The fields whose column none of the mapped ones fills. */
export function freeFields<Field extends FieldInfo>(
  fields: readonly Field[],
  mapped: readonly (string | undefined)[],
): Field[] {
  const filled = fields.filter(({ name }) => mapped.includes(name)).map(placeOf);
  return fields.filter((field) => !filled.includes(placeOf(field)));
}

/** The required fields that none of the mapped ones stands for. */
export function unmappedRequired<Field extends FieldInfo>(
  fields: readonly Field[],
  mapped: readonly (string | undefined)[],
): Field[] {
  return freeFields(fields, mapped).filter(
    ({ required, alternativeTo }) => required && alternativeTo === undefined,
  );
}
