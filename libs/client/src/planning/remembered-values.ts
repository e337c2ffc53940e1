import {
  choicesOf,
  MAX_PAGE_SIZE,
  type FieldInfo,
  type Replacement,
  type SavedMapping,
  type ValueType,
} from '#protocol';
import { createCast, isRejection } from '#values';
import type { Connection } from '../connection/connection.js';

/** The field's earlier value mappings that still lead from a value it refuses to one it takes. */
export async function rememberedValues(
  connection: Pick<Connection, 'request'>,
  importer: string,
  field: FieldInfo,
  memory: SavedMapping,
): Promise<Replacement[]> {
  const replacements = memory.values.find((each) => each.field === field.name)?.replacements ?? [];
  if (replacements.length === 0) return [];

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
  const type = choiceTypeOf(field);
  if (!type) return [];
  const cast = createCast(type);
  return texts.filter((text) => isRejection(cast(text)));
}

function choiceTypeOf(field: FieldInfo): ValueType | undefined {
  const { type } = field;
  const options = choicesOf(field);
  if (options)
    return { kind: 'choice', options, multiple: type.kind === 'choice' && type.multiple };
  return type.kind === 'boolean' ? type : undefined;
}
