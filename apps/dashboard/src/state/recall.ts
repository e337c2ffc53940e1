import { rememberedValues } from '#client';
import { NO_SAVED_MAPPING, type ImporterInfo, type SavedMapping } from '#protocol';
import type { ServerLink } from './server-link.js';

/** What was confirmed before, less the meanings of names that have since come to name a row. */
export async function recall(
  rowgate: ServerLink,
  { name, fields }: ImporterInfo,
): Promise<SavedMapping> {
  try {
    const memory = await rowgate.request('memory', { importer: name });
    const values = memory.values.map(async (each) => {
      const field = fields.find((candidate) => candidate.name === each.field);
      if (!field?.relation) return each;
      return { ...each, replacements: await rememberedValues(rowgate, name, field, memory) };
    });
    return { ...memory, values: await Promise.all(values) };
  } catch {
    // Without it the columns are matched afresh, which is no reason to stop.
    return NO_SAVED_MAPPING;
  }
}
