// Each imported sheet saves a mapping. They are kept apart, so that undo can take one back.
import type { Replacement, SavedMapping, SheetPlan } from '#protocol';

/** These bound a mapping, and so what is merged from many. Longer text is no header or choice. */
const LONGEST_TEXT = 200;
const MOST_COLUMNS = 1000;
const MOST_VALUES = 2000;
const MOST_FIXED = 100;

export function savedMappingOf({ columns, fixed = [], reading }: SheetPlan): SavedMapping {
  const uses = new Map<string, number>();
  for (const { header } of columns) uses.set(keyOf(header), (uses.get(keyOf(header)) ?? 0) + 1);
  const tellsColumn = (header: string): boolean =>
    reading.headerRow !== 'none' && keyOf(header) !== '' && uses.get(keyOf(header)) === 1;

  const mapping: SavedMapping = {
    columns: columns
      .filter(({ header, confirmed }) => confirmed && isShort(header) && tellsColumn(header))
      .map(({ header, field = null }) => ({ header, field })),
    values: columns.flatMap(({ field, values = [] }) => {
      // Of two mappings of one text, the import used the last.
      const replacements = [...new Map(values)].filter((pair) => pair.every(isShort));
      return field === undefined ? [] : { field, replacements };
    }),
    fixed: fixed.filter(({ value }) => isShort(value)),
  };
  return merged([mapping]);
}

/** Takes mappings newest first, and lets the newest win. */
export function merged(mappings: readonly SavedMapping[]): SavedMapping {
  const columns = mappings.flatMap((mapping) => mapping.columns);
  const fixed = mappings.flatMap((mapping) => mapping.fixed);
  const values = mappings
    .flatMap((mapping) => mapping.values)
    .flatMap(({ field, replacements }) => replacements.map((pair) => ({ field, pair })));

  const byField = new Map<string, Replacement[]>();
  const newestValues = firstOfEach(values, ({ field, pair }) => `${field}\0${pair[0]}`);
  for (const { field, pair } of newestValues.slice(0, MOST_VALUES)) {
    const replacements = byField.get(field) ?? [];
    replacements.push(pair);
    byField.set(field, replacements);
  }
  return {
    columns: firstOfEach(columns, ({ header }) => keyOf(header)).slice(0, MOST_COLUMNS),
    values: Array.from(byField, ([field, replacements]) => ({ field, replacements })),
    fixed: firstOfEach(fixed, ({ field }) => field).slice(0, MOST_FIXED),
  };
}

/** What a mapping speaks of. It is superseded once newer ones speak of all of that. */
export function topicsOf({ columns, values, fixed }: SavedMapping): string[] {
  return [
    ...columns.map(({ header }) => `column\0${keyOf(header)}`),
    ...values.flatMap(({ field, replacements }) =>
      replacements.map(([from]) => `value\0${field}\0${from}`),
    ),
    ...fixed.map(({ field }) => `fixed\0${field}`),
  ];
}

function keyOf(header: string): string {
  return header.trim().toLowerCase();
}

function isShort(text: string): boolean {
  return text.length <= LONGEST_TEXT;
}

function firstOfEach<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const firsts = new Map<string, Item>();
  for (const item of items) {
    if (!firsts.has(nameOf(item))) firsts.set(nameOf(item), item);
  }
  return [...firsts.values()];
}
