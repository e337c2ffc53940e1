import { t } from '#messages';
import type { FieldSettings } from './importer-settings.js';
import { placeOf, type FieldInfo } from './importers.js';

/** A table's fields as these settings make them. The server and the editor both go by it. */
export function withFieldSettings<Field extends FieldInfo>(
  fields: readonly Field[],
  settings: readonly FieldSettings[],
): Field[] {
  const byName = new Map(settings.map((each) => [each.name, each]));
  // A field and its alternatives fill one column, so they are required and labelled together.
  const required = new Set<string>();
  const labels = new Map<string, string>();
  for (const field of fields) {
    const own = byName.get(field.name);
    const place = placeOf(field);
    if (own?.required) required.add(place);
    if (own?.label !== undefined && !labels.has(place)) labels.set(place, own.label);
  }

  return fields.map((field) => {
    const { label, aliases = [], example, rules } = byName.get(field.name) ?? {};
    return {
      ...field,
      label: label ?? inheritedLabel(field, labels.get(placeOf(field))),
      aliases: [...new Set([...field.aliases, ...aliases])],
      example,
      required: field.required || required.has(placeOf(field)),
      rules,
    };
  });
}

/** It says what the cell holds, or a header could mean both a row's name and its id. */
function inheritedLabel({ label: own, relation }: FieldInfo, label: string | undefined): string {
  if (label === undefined || label.toLowerCase() === own.toLowerCase()) return own;
  return relation
    ? t('settings.labelByColumn', { label, by: relation.by })
    : t('settings.labelById', { label });
}
