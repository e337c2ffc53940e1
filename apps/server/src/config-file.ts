import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ImporterDefinition } from '#importer';
import { messageOf, RowgateError } from '#protocol';

export interface CodeConfig {
  importers: ImporterDefinition[];
  /** Entities that the importers' own entities have relations to. */
  entities: ImporterDefinition['entity'][];
}

export async function loadConfigFile(path: string): Promise<CodeConfig> {
  let exported: Partial<CodeConfig> | undefined;
  try {
    const url = pathToFileURL(resolve(path)).href;
    const module = (await import(url)) as Partial<CodeConfig> & { default?: Partial<CodeConfig> };
    exported = module.importers ? module : module.default;
  } catch (error) {
    throw new RowgateError('bad_configuration', `Can't load ${path}: ${messageOf(error)}`);
  }
  if (!Array.isArray(exported?.importers)) {
    throw new RowgateError('bad_configuration', `${path} must export an array named "importers".`);
  }
  return { importers: exported.importers, entities: exported.entities ?? [] };
}
