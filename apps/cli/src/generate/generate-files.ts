import type { DataSource } from 'typeorm';
import { compileTableImporter, whyUnusable, type TableSchema } from '#importer';
import { verbatim } from '#messages';
import { KeyedError } from '#protocol';
import { dtoFile } from './dto-file.js';
import { entityFile } from './entity-file.js';
import { importerFile } from './importer-file.js';
import { entityModelOf, fieldsOf } from './table-model.js';

export interface GeneratedFile {
  name: string;
  text: string;
  /** A parent's entity belongs to another table, so one that exists is never replaced. */
  role: 'entity' | 'dto' | 'importer' | 'parent';
}

export function generateFiles(
  table: TableSchema,
  tables: TableSchema[],
  dataSource: DataSource,
): GeneratedFile[] {
  const entity = entityModelOf(table, tables);
  const fields = fieldsOf(entity, tables);
  const unusable =
    fields.length === 0
      ? verbatim(`Table ${table.name} has no column that a spreadsheet can fill.`)
      : whyUnusable(compileTableImporter(table, tables));
  if (unusable !== undefined) throw new KeyedError('unusable_importer', unusable);

  const related = fields.flatMap(({ relation }) => relation?.parent ?? []);
  const parents = [...new Map(related.map((parent) => [parent.table, parent])).values()].filter(
    (parent) => parent.table !== table,
  );
  const { file } = entity.names;
  return [
    { role: 'entity', name: `${file}.entity.ts`, text: entityFile(entity, dataSource) },
    { role: 'dto', name: `${file}.dto.ts`, text: dtoFile(entity, fields) },
    { role: 'importer', name: `${file}.importer.ts`, text: importerFile(entity, fields, parents) },
    ...parents.map((parent): GeneratedFile => {
      const name = `${parent.names.file}.entity.ts`;
      return { role: 'parent', name, text: entityFile(parent, dataSource) };
    }),
  ];
}
