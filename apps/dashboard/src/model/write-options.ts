import {
  freeFields,
  givenFields,
  updatesRows,
  usesKey,
  type ImporterInfo,
  type WriteOptions,
} from '#protocol';
import type { SheetDraft } from './draft-state.js';
import { fixedValuesOf } from './fixed-values.js';

/** The importer's keys for which the sheet has every column. */
export function coveredKeys(sheet: SheetDraft, { fields, keys }: ImporterInfo): string[][] {
  const free = freeFields(fields, givenFields({ ...sheet, fixed: fixedValuesOf(sheet) }));
  return keys.filter((key) => !free.some(({ name }) => key.includes(name)));
}

/** The person's choices as far as they still apply, with the defaults filled in. */
export function writeOptionsOf(sheet: SheetDraft, importer: ImporterInfo): WriteOptions {
  const { mode = importer.modes[0] ?? 'create', key: chosen = importer.key, blank } = sheet.writing;
  const keys = coveredKeys(sheet, importer);
  const key =
    keys.find(
      (each) => each.length === chosen?.length && each.every((name) => chosen.includes(name)),
    ) ?? (keys.length === 1 ? keys[0] : undefined);
  return {
    mode,
    key: usesKey(mode) ? key : undefined,
    blank: updatesRows(mode) ? blank : undefined,
  };
}
