import type { ImporterInfo, SourceRow } from '#protocol';
import { matchColumns } from './match-columns.js';
import { normalizeName } from './names.js';
import { withoutExtension } from './safe-names.js';

export interface NamedHeader {
  name: string;
  header: readonly string[];
  rows?: readonly SourceRow[];
}

/** Below this share of matching columns, a shared `name` or `id` says nothing. */
const LEAST_SHARE = 0.5;

/** The importer that has the sheet's name, or else clearly more of its headers than any other. */
export function proposeImporter(
  sheet: NamedHeader,
  importers: readonly ImporterInfo[],
): ImporterInfo | undefined {
  const usable = importers.filter((importer) => importer.unusable === undefined);
  const sheetName = normalizeName(withoutExtension(sheet.name));
  const named = usable.find(({ name, label }) =>
    [name, label].map(normalizeName).includes(sheetName),
  );
  if (named) return named;

  const scored = usable.map((importer) => {
    const matched = matchColumns(sheet.header, importer.fields).filter(
      ({ field }) => field !== undefined,
    );
    return { importer, share: matched.length / sheet.header.length };
  });
  const [best, second] = scored.sort((a, b) => b.share - a.share);
  if (!best || best.share === second?.share) return undefined;
  return best.share >= LEAST_SHARE || usable.length === 1 ? best.importer : undefined;
}
