import {
  type FieldInfo,
  freeFields,
  givenFields,
  type ImporterInfo,
  type Mode,
  placeOf,
  updatesRows,
  usesKey,
  type WriteOptions,
} from '#protocol';
import type { ColumnChoices, Face, SheetChoices } from './sheet-choices.js';

/** The keys that may be chosen, and for which a sheet that gives these fields has every column. */
export function coveredKeys(importer: ImporterInfo, given: readonly string[]): string[][] {
  const keys = importer.enforceKey && importer.key ? [importer.key] : importer.keys;
  const free = freeFields(importer.fields, given);
  return keys.filter((key) => !free.some(({ name }) => key.includes(name)));
}

export function isSameKey(one: readonly string[], other: readonly string[] | undefined): boolean {
  return one.length === other?.length && one.every((name) => other.includes(name));
}

/** The choices with the defaults filled in. A mode or key that is still missing must be asked for. */
export function writeOptionsOf(choices: SheetChoices, importer: ImporterInfo): WriteOptions {
  const { face, mode = defaultMode(importer, face), key, blank, allowEmpty, withoutUndo } = choices;
  if (mode === undefined) return {};
  // A delivery is only judged as a `replace` would be, and removes nothing.
  const permits = (isGiven = false): true | undefined =>
    mode === 'replace' && (isGiven || face === 'delivery') ? true : undefined;
  return {
    mode,
    // A chosen key goes to the server even where it won't be used, since it may show a misunderstanding.
    key: key ?? (usesKey(mode) ? defaultKey(importer, choices) : undefined),
    blank: updatesRows(mode) ? blank : undefined,
    allowEmpty: permits(allowEmpty),
    withoutUndo: permits(withoutUndo),
  };
}

/**
 * Whether a column may fill only new rows. A file's own `ID` often matches a primary key that has
 * nothing to do with it, so an update takes that only from a column which a person has mapped to it.
 */
export function isCreateOnly(
  { createOnly, isChosen }: ColumnChoices,
  field: FieldInfo | undefined,
  { mode = 'create', key }: WriteOptions,
): boolean {
  if (!field || !updatesRows(mode) || key?.includes(placeOf(field))) return false;
  return createOnly ?? (field.primaryKey === true && !isChosen);
}

function defaultMode({ modes }: ImporterInfo, face: Face): Mode | undefined {
  // The dashboard asks before it replaces, and a delivery writes nothing.
  if (face === 'dashboard' || face === 'delivery') return modes[0];
  // A page shows its mode. A script that names none must not begin to overwrite rows.
  if (face === 'script' && modes.includes('create')) return 'create';
  return modes.find((mode) => mode !== 'replace');
}

function defaultKey(
  importer: ImporterInfo,
  { face, columns, fixed }: SheetChoices,
): string[] | undefined {
  const keys = coveredKeys(importer, givenFields({ columns: [...columns], fixed }));
  const own = keys.find((key) => isSameKey(key, importer.key));
  // Only where a person sees it may another key stand in for the importer's.
  if (own || (importer.key && face === 'script')) return own;
  return keys.length === 1 ? keys[0] : undefined;
}
