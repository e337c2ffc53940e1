import {
  choicesOf,
  FIXED_CONVENTIONS,
  MAX_PAGE_SIZE,
  type FieldInfo,
  type ImporterInfo,
  type Replacement,
  type SavedMapping,
} from '#protocol';
import { createCast, isRejection } from '#values';
import type { Connection } from '../connection/connection.js';

/** What was confirmed in earlier imports, less the value mappings that no longer apply. */
export async function recallMapping(
  connection: Pick<Connection, 'request'>,
  { name, fields }: ImporterInfo,
): Promise<SavedMapping> {
  const saved = await connection.request('memory', { importer: name });
  const values: SavedMapping['values'] = [];
  for (const each of saved.values) {
    const field = fields.find((candidate) => candidate.name === each.field);
    if (field)
      values.push({
        ...each,
        replacements: await stillValid(connection, name, field, each.replacements),
      });
  }
  return { ...saved, values };
}

/** Those that still lead from a value which the field refuses to one that it takes. */
async function stillValid(
  connection: Pick<Connection, 'request'>,
  importer: string,
  field: FieldInfo,
  replacements: Replacement[],
): Promise<Replacement[]> {
  const texts = [...new Set(replacements.flat())].filter((text) => text !== '');
  const refused = new Set(
    field.relation
      ? await unknownNames(connection, importer, field, texts)
      : notChoices(field, texts),
  );
  return replacements.filter(
    ([from, to]) => refused.has(from) && (to === '' ? !field.required : !refused.has(to)),
  );
}

async function unknownNames(
  connection: Pick<Connection, 'request'>,
  importer: string,
  { name: field }: FieldInfo,
  texts: string[],
): Promise<string[]> {
  const unknown: string[] = [];
  for (let start = 0; start < texts.length; start += MAX_PAGE_SIZE) {
    const names = texts.slice(start, start + MAX_PAGE_SIZE);
    unknown.push(...(await connection.request('choices', { importer, field, names })).unknown);
  }
  return unknown;
}

/** A field without choices refuses none, and so gets no mappings. */
function notChoices(field: FieldInfo, texts: string[]): string[] {
  const { type, rules } = field;
  if (!choicesOf(field) && type.kind !== 'boolean') return [];
  const cast = createCast(type, FIXED_CONVENTIONS);
  const listed = rules?.find((rule) => rule.kind === 'list')?.options.map(cast);
  return texts.filter((text) => {
    const value = cast(text);
    return isRejection(value) || listed?.includes(value) === false;
  });
}
