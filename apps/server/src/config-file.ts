import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ImporterDefinition } from '#importer';
import { messageOf, RowgateError } from '#protocol';

export interface CodeConfig {
  importers: ImporterDefinition[];
  /** Entities that the importers' own entities have relations to. */
  entities: ImporterDefinition['entity'][];
}

type Exports = Partial<CodeConfig>;

export async function loadConfigFile(path: string): Promise<CodeConfig> {
  let exported: Exports | undefined;
  try {
    if (!existsSync(path)) throw new Error('there is no such file.');
    // Most servers have no config file, and needn't load a compiler.
    const { importCode } = await import('./import-code.js');
    const module = (await importCode(resolve(path))) as Exports & { default?: Exports };
    exported = module.importers ? module : module.default;
  } catch (error) {
    throw new RowgateError('bad_configuration', `Can't load ${path}: ${messageOf(error)}`);
  }
  if (!Array.isArray(exported?.importers)) {
    throw new RowgateError('bad_configuration', `${path} must export an array named "importers".`);
  }
  const { importers, entities = [] } = exported;
  const stray = importers.findIndex(
    (importer: unknown) => !importer || typeof importer !== 'object',
  );
  if (stray !== -1) {
    throw new RowgateError('bad_configuration', `${path}: importers[${stray}] is not an importer.`);
  }
  if (!Array.isArray(entities)) {
    throw new RowgateError('bad_configuration', `${path}: "entities" must be an array.`);
  }
  return { importers, entities: [...entities, ...importers.flatMap(relatedEntities)] };
}

function relatedEntities({ fields = {} }: ImporterDefinition): CodeConfig['entities'] {
  const related = Object.values(fields).map((field) => field?.relation?.entity);
  return related.filter((entity) => typeof entity === 'function') as CodeConfig['entities'];
}
