import { Injectable, Logger } from '@nestjs/common';
import { messageOf } from '#protocol';
import { isAdmin, type Caller } from '../common/user.js';
import type { CheckedDefinition } from '../importers/check-definition.js';
import type { Importer } from '../importers/importer.js';
import { ImporterCatalog } from '../importers/importer-catalog.js';
import { scopeValuesOf } from '../importers/scope-values.js';
import type { Binding, ImportAccess, ScopeValues, View } from '../stores/authority.js';
import { covers, seesOnlyOwn, userKeyOf } from './binding.js';

/** Asks the importers what a user may do. Whatever goes wrong in the host's code denies. */
@Injectable()
export class Permissions {
  private readonly logger = new Logger('Rowgate');
  /** By importer. The same question is asked every few seconds. */
  private readonly lastFaults = new Map<string, string>();

  constructor(private readonly catalog: ImporterCatalog) {}

  /** Gives nothing if the user may not use the importer. */
  async scopeFor(caller: Caller, name: string): Promise<ScopeValues | undefined> {
    const { grant } = caller;
    if (!this.catalog.offers(name) || (grant && !grant.importers.includes(name))) return undefined;
    const checked = this.catalog.definitions.get(name);
    if (!checked) return withGrant({}, caller);

    try {
      const { definition } = checked;
      // Plain JavaScript may give anything, and only a clear yes counts.
      const verdict: unknown = definition.authorize ? await definition.authorize(caller) : true;
      if (verdict !== true) return undefined;
      return withGrant(scopeValuesOf(checked, caller), caller, checked);
    } catch (error) {
      this.logFault(name, messageOf(error));
      return undefined;
    }
  }

  /** A parent is bound by the importers that write to it, even those that the user may not use. */
  parentScopesFor(caller: Caller, { name, table, parents }: Importer): Binding['parents'] {
    const hasOwnScope = this.catalog.definitions.get(name)?.definition.scope !== undefined;
    const bound = parents.filter((parent) => parent.name !== table.name || !hasOwnScope);
    return Object.fromEntries(
      bound.map((parent) => {
        const scopes = this.catalog
          .writersOf(parent.name)
          .flatMap((by) => [scopeValuesOf(by, caller), grantedIn(by, caller)]);
        // Where two disagree on a column the first holds, since dropping it would widen the scope.
        return [parent.name, Object.fromEntries(scopes.reverse().flatMap(Object.entries))];
      }),
    );
  }

  async viewOf(caller: Caller, importers: readonly string[]): Promise<View> {
    const view: View = { scopes: new Map(), retired: [] };
    for (const name of new Set(importers)) {
      const scope = await this.scopeFor(caller, name);
      if (scope) view.scopes.set(name, scope);
      else if (isAdmin(caller) && !this.catalog.offers(name)) view.retired.push(name);
    }
    return seesOnlyOwn(caller) ? { ...view, userKey: userKeyOf(caller) } : view;
  }

  /** `viewCondition` asks the same of the database. */
  async sees(caller: Caller, { userKey, bindings }: ImportAccess): Promise<boolean> {
    const importers = bindings.map(({ importer }) => importer);
    const view = await this.viewOf(caller, importers);
    if (view.userKey !== undefined && view.userKey !== userKey) return false;
    return bindings.every(({ importer, scope }) => {
      const own = view.scopes.get(importer);
      if (own) return covers(own, scope);
      return view.retired.includes(importer) && Object.keys(scope).length === 0;
    });
  }

  private logFault(importer: string, message: string): void {
    if (this.lastFaults.get(importer) === message) return;
    this.lastFaults.set(importer, message);
    this.logger.warn(`A user was denied the importer "${importer}": ${message}`);
  }
}

/** Gives nothing if the entity lacks one of the grant's columns, or the two contradict each other. */
function withGrant(
  scope: ScopeValues,
  { grant }: Caller,
  checked?: CheckedDefinition,
): ScopeValues | undefined {
  const joined = new Map(Object.entries(scope));
  for (const [name, given] of Object.entries(grant?.scope ?? {})) {
    const column = checked ? columnNamed(checked, name) : name;
    const value = String(given);
    if (column === undefined || (joined.get(column) ?? value) !== value) return undefined;
    joined.set(column, value);
  }
  return Object.fromEntries(joined);
}

/** The part of a grant's scope that a parent's entity has. Its `id` is its own, whatever the grant's is. */
function grantedIn(parent: CheckedDefinition, { grant }: Caller): ScopeValues {
  const entries = Object.entries(grant?.scope ?? {}).flatMap(([name, value]) => {
    const column = name.toLowerCase() === 'id' ? undefined : columnNamed(parent, name);
    return column === undefined ? [] : [[column, String(value)] as const];
  });
  return Object.fromEntries(entries);
}

function columnNamed({ entity }: CheckedDefinition, name: string): string | undefined {
  const column = entity.findColumnWithDatabaseName(name) ?? entity.findColumnWithPropertyPath(name);
  return column?.databaseName;
}
