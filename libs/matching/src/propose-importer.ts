import type { FieldInfo, ImporterInfo, SourceRow } from '#protocol';
import type { ColumnSample } from './common/matches.js';
import { normalizeName } from './common/names.js';
import { safeColumnNames, withoutExtension } from './common/safe-names.js';
import { proposeMatches } from './propose-matches.js';
import { conceptsOfSubject } from './scoring/subject.js';
import { createReader, wordsOf } from './words/meanings.js';

export interface NamedHeader {
  name: string;
  header: readonly string[];
  rows?: readonly SourceRow[];
}

/** Below this share of matching columns, a shared `name` or `id` says nothing. */
const LEAST_SHARE = 0.5;
/** Only so many importers are matched in full, which keeps hundreds of them quick. */
const SHORTLIST = 10;

/** The importer that has the sheet's name, or else more of its columns than any other. */
export function proposeImporter(
  sheet: NamedHeader,
  importers: readonly ImporterInfo[],
): ImporterInfo | undefined {
  const usable = importers.filter((importer) => importer.unusable === undefined);
  const sheetName = withoutExtension(sheet.name);
  const named = usable.find(({ name, label }) =>
    [name, label].map(normalizeName).includes(normalizeName(sheetName)),
  );
  if (named) return named;

  const columns = samplesOf(sheet.header, sheet.rows ?? []);
  const topics = conceptsOfSubject(sheetName);
  const scored = shortlist(sheet.header, usable).map((importer) => {
    const matches = proposeMatches(columns, importer.fields, { subject: importer.name });
    const matched = matches.filter(({ sure }) => sure).length;
    // `Kunden.csv` settles a tie between customers and suppliers.
    const isTopic = conceptsOfSubject(importer.name).some((each) => topics.includes(each));
    return { importer, matched, score: matched + (isTopic ? 0.5 : 0) };
  });
  const [best, second] = scored.sort((a, b) => b.score - a.score);
  if (!best || best.score === second?.score) return undefined;
  const isEnough = best.matched >= columns.length * LEAST_SHARE;
  return isEnough || usable.length === 1 ? best.importer : undefined;
}

/** Each column's header with its cells in these rows. */
export function samplesOf(header: readonly string[], rows: readonly SourceRow[]): ColumnSample[] {
  return header.map((text, position) => ({
    header: text,
    cells: rows.map(({ cells }) => cells[position] ?? ''),
  }));
}

/** Ranks by the headers that some field means, and then by those that share a concept with one. */
function shortlist(header: readonly string[], importers: ImporterInfo[]): ImporterInfo[] {
  if (importers.length <= SHORTLIST) return importers;
  const namesOf = ({ name, label, aliases }: FieldInfo): string[] => [name, label, ...aliases];
  const headerKeys = [...keysByName(header).values()];
  const safeNames = new Set(safeColumnNames(header));
  const fieldKeys = keysByName(importers.flatMap(({ fields }) => fields.flatMap(namesOf)));

  const ranked = importers.map((importer) => {
    const wholes = new Set<string>();
    const concepts = new Set<string>();
    for (const name of new Set(importer.fields.flatMap(namesOf))) {
      const keys = fieldKeys.get(name);
      keys?.wholes.forEach((key) => wholes.add(key));
      keys?.concepts.forEach((key) => concepts.add(key));
    }
    const same = headerKeys.filter((each) => each.wholes.some((key) => wholes.has(key)));
    const near = headerKeys.filter((each) => each.concepts.some((key) => concepts.has(key)));
    const own = importer.fields.filter(({ name }) => safeNames.has(name));
    return { importer, likeness: Math.max(same.length * 2 + near.length, own.length * 3) };
  });
  ranked.sort((a, b) => b.likeness - a.likeness);
  return ranked.slice(0, SHORTLIST).map(({ importer }) => importer);
}

interface Keys {
  wholes: string[];
  concepts: string[];
}

function keysByName(names: readonly string[]): Map<string, Keys> {
  const wordsByName = new Map([...new Set(names)].map((name) => [name, wordsOf(name)]));
  const read = createReader([...wordsByName.values()]);
  const byWords = new Map<string, Keys>();
  const keysOf = (words: string[]): Keys => {
    const meanings = read(words).map(({ concepts }) => concepts.toSorted());
    return { wholes: [words.join(''), ...meanings.map(String)], concepts: meanings.flat() };
  };
  return new Map(
    [...wordsByName].map(([name, words]) => {
      const keys = byWords.get(words.join()) ?? keysOf(words);
      byWords.set(words.join(), keys);
      return [name, keys];
    }),
  );
}
