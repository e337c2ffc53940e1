import type { FieldInfo, SavedMapping } from '#protocol';
import { CONFIRMED_BEFORE, KNOWN_ALIAS, SAME_NAME } from '../common/matches.js';
import { normalizeName } from '../common/names.js';
import { EXACT, type Pair } from '../common/scores.js';
import { spellSigns } from '../common/split-words.js';

/** A name without its case, accents, spacing and meaningless punctuation. */
export function spellingOf(name: string): string {
  return normalizeName(spellSigns(name));
}

/** The pairs in which the header is a field's name, label or alias. */
export function exactPairs(header: readonly string[], fields: readonly FieldInfo[]): Pair[] {
  const bySpelling = new Map<string, Set<number>>();
  for (const [position, { name, label, aliases }] of fields.entries()) {
    for (const key of [name, label, ...aliases].map(lookupKey))
      bySpelling.set(key, (bySpelling.get(key) ?? new Set<number>()).add(position));
  }
  bySpelling.delete('');

  return header.flatMap((text, column) =>
    [...(bySpelling.get(lookupKey(text)) ?? [])].flatMap((position) => {
      const field = fields[position];
      if (!field) return [];
      const score = exactScore(text.trim(), field);
      const reason = score === EXACT.alias ? KNOWN_ALIAS : SAME_NAME;
      return { column, field: position, score, reason, isObvious: score !== EXACT.alias };
    }),
  );
}

/** A name that is all punctuation can still be written exactly. */
export function lookupKey(name: string): string {
  return spellingOf(name) || withoutRequiredMark(name.trim());
}

function withoutRequiredMark(header: string): string {
  return header.endsWith(' *') ? header.slice(0, -2) : header;
}

function exactScore(header: string, { name, label }: FieldInfo): number {
  if (header === name.trim()) return EXACT.name;
  if ([header, withoutRequiredMark(header)].includes(label.trim())) return EXACT.label;
  return [name, label].map(lookupKey).includes(lookupKey(header)) ? EXACT.looseName : EXACT.alias;
}

export interface Recalled {
  pairs: Pair[];
  /** The columns that were left out by hand. */
  leftOut: Set<number>;
}

/** What was last decided for each header. Of two headers with one field, the newer decision wins. */
export function recall(
  header: readonly string[],
  fields: readonly FieldInfo[],
  { columns }: SavedMapping,
): Recalled {
  const positions = new Map(fields.map(({ name }, position) => [name, position]));
  const usable = columns.filter(({ field }) => field === null || positions.has(field));
  const spellings = usable.map((decision) => lookupKey(decision.header));
  const recalled: Recalled = { pairs: [], leftOut: new Set() };

  for (const [column, text] of header.entries()) {
    if (text.trim() === '') continue;
    const same = usable.findIndex((decision) => decision.header === text);
    const age = same === -1 ? spellings.indexOf(lookupKey(text)) : same;
    const decision = usable[age];
    // What was said of `Price` is not about a `Price!` beside it.
    if (!decision || (same === -1 && header.includes(decision.header))) continue;
    const name = decision.field;
    if (name === null) recalled.leftOut.add(column);
    const field = name ? positions.get(name) : undefined;
    if (field === undefined) continue;
    const score = EXACT.remembered + (usable.length - age) * 2 + (same === -1 ? 0 : 1);
    recalled.pairs.push({ column, field, score, reason: CONFIRMED_BEFORE });
  }
  return recalled;
}
