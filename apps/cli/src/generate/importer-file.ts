import { normalizeName } from '#matching';
import { Code, fileText, layOut, type Options } from './source-text.js';
import type { EntityModel, FieldModel } from './table-model.js';

export function importerFile(
  entity: EntityModel,
  fields: FieldModel[],
  parents: EntityModel[],
): string {
  const { names, table } = entity;
  const imports = [
    "import { defineImporter } from 'rowgate';",
    ...parents.map(entityImport),
    `import { ${names.dto} } from './${names.file}.dto.js';`,
    entityImport(entity),
  ];
  const options = fields.flatMap((field): [string, Options][] => {
    const own = optionsOf(field, fields);
    return own ? [[field.name, own]] : [];
  });
  const definition = {
    name: table.name,
    entity: new Code(names.entity),
    dto: new Code(names.dto),
    key: naturalKey(entity, fields),
    fields: options.length > 0 ? Object.fromEntries(options) : undefined,
  };
  return fileText(
    imports,
    layOut(`export const ${names.importer} = defineImporter(`, definition, ');', true),
    ['// What `rowgate serve --config` loads.', `export const importers = [${names.importer}];`],
  );
}

function entityImport({ names }: EntityModel): string {
  return `import { ${names.entity} } from './${names.file}.entity.js';`;
}

function optionsOf(field: FieldModel, fields: FieldModel[]): Options | undefined {
  const { name, property, relation } = field;
  if (relation) {
    const entity = new Code(relation.parent.names.entity);
    return { column: property.name, relation: { entity, by: relation.by } };
  }
  const header = normalizeName(property.column.name);
  const hasTwin = fields.some((other) => other !== field && normalizeName(other.name) === header);
  const isRecognizable = header === normalizeName(name) && !hasTwin;
  return isRecognizable ? undefined : { label: property.column.name };
}

/** The first unique key that people, not the database, give its values. */
function naturalKey({ keys }: EntityModel, fields: FieldModel[]): string[] | undefined {
  for (const key of keys) {
    const parts = key.flatMap((name) => fields.filter(({ property }) => property.name === name));
    const isNatural = parts.every(({ property }) => !property.column.autoIncrement);
    if (isNatural && parts.length === key.length) return parts.map(({ name }) => name);
  }
  return undefined;
}
