import { list, msg, type Message } from '#messages';
import { KeyedError, usesKey, type RowgateError, type SheetPlan } from '#protocol';
import type { UniqueKey } from '../../../database/table-schema.js';
import type { Importer, Scope } from '../../../importers/importer.js';
import { freeColumnsOf } from '../../../importers/scope.js';
import type { RowChecker } from '../../../validation/row-checker.js';
import { isGiven } from '../../../validation/row-problems.js';
import { writtenKey, type WrittenKey } from './written-key.js';

/** The key by which a sheet's rows find the stored ones. Refuses a mode that can't be carried out. */
export function chooseKey(
  importer: Importer,
  checker: RowChecker,
  { mode = 'create', key }: SheetPlan,
): WrittenKey | undefined {
  if (!importer.modes.includes(mode)) {
    throw refuse(
      msg('importer.modeNotAllowed', {
        importer: importer.name,
        mode,
        modes: list(importer.modes),
      }),
    );
  }
  const mapped = checker.fields.flatMap((bound) =>
    isGiven(bound) ? (bound.field.column?.name ?? []) : [],
  );
  const covered = importer.table.uniqueKeys.filter((each) =>
    freeColumnsOf(each, importer.scope).every((name) => mapped.includes(name)),
  );

  // A scope may have taken over every part of an enforced key.
  const own = importer.key ?? (importer.enforceKey ? [] : undefined);
  // A key that was asked for is checked even where it won't be used, since it shows a misunderstanding.
  const named = key ?? (usesKey(mode) ? own : undefined);
  const namedKey = named && findNamedKey(importer, named);
  if (importer.enforceKey && own && key && namedKey !== findNamedKey(importer, own)) {
    throw refuse(
      msg('key.enforced', { importer: importer.name, key: list(own), named: list(key) }),
    );
  }
  if (!usesKey(mode)) return undefined;
  if (namedKey && !covered.includes(namedKey)) {
    throw refuse(msg('key.missingColumn', { mode, named: list(named) }));
  }
  return writtenKey(importer.table, checker, namedKey ?? onlyKey(importer, covered, mode));
}

function findNamedKey(importer: Importer, named: readonly string[]): UniqueKey {
  const { name, table, fields, scope } = importer;
  const columns = named.map((part) => {
    const field =
      fields.find((each) => each.name === part) ??
      fields.find((each) => each.column?.name === part);
    if (!field?.column) throw refuse(msg('key.unknownField', { part, name }));
    return field.column.name;
  });
  const key = table.uniqueKeys.find((each) => isSameSet(freeColumnsOf(each, scope), columns));
  if (key) return key;
  throw refuse(
    msg('key.notUnique', {
      named: list(named),
      table: table.name,
      uniqueKeys: describe(table.uniqueKeys, scope),
    }),
  );
}

function onlyKey({ table, scope }: Importer, covered: UniqueKey[], mode: string): UniqueKey {
  const [first] = covered;
  if (!first) {
    throw refuse(
      msg('key.noneCovered', {
        mode,
        table: table.name,
        uniqueKeys: describe(table.uniqueKeys, scope),
      }),
    );
  }
  const columns = freeColumnsOf(first, scope);
  if (covered.every((each) => isSameSet(freeColumnsOf(each, scope), columns))) return first;
  throw refuse(msg('key.severalFit', { keys: describe(covered, scope) }));
}

function isSameSet(a: readonly string[], b: readonly string[]): boolean {
  return a.every((name) => b.includes(name)) && b.every((name) => a.includes(name));
}

function describe(keys: readonly UniqueKey[], scope: Scope): string | Message {
  const texts = keys.map((key) => freeColumnsOf(key, scope).join(','));
  return [...new Set(texts)].filter((text) => text !== '').join('; ') || msg('key.none');
}

function refuse(message: Message): RowgateError {
  return new KeyedError('bad_mode', message);
}
