import { cellText, isBlankCell, type Cell, type SourceRow } from '#protocol';

type Kind = 'text' | 'year' | 'number' | 'date' | 'value';

const PLACEHOLDER = /^(n\/?a|null|none|nan|-+|\?)$/i;
const PATTERNS: [Kind, RegExp][] = [
  ['year', /^(19|20)\d\d$/],
  ['date', /^\d{1,4}([-/.])(\d{1,2}|\p{L}{3})\1\d{1,4}([ T].*)?$|^\d{4}-\d\d$|^\d{1,2}:\d\d/u],
  ['number', /^[-+−(]?[$€£¥]? ?[.,]?\d[\d.,'\s]*(e[-+]?\d+)? ?[%€$£)-]?$/i],
  ['value', /^(true|false|https?:\/\/\S+|[^\s@]+@[^\s@.]+\.\S+|[\da-f]{8}(-[\da-f]{4,12}){4})$/i],
];

/** Longer text is none of the above, and is not worth matching. */
const LONGEST_VALUE = 200;

/** Words that name a column far more often than they fill one. */
const USUAL_NAME =
  /^(id|sku|code|(first|last|full)? ?name|e-?mail|phone|address|city|country|region|zip|date|price|amount|qty|quantity|description|category|status|type|label|value|nom|nombre|nome|naam|datum|fecha|preis|prix|precio)$/i;

/** Whether a row names the rows below it or is one of them. A table of only text may not show. */
export function judgeRow(row: SourceRow, rowsBelow: SourceRow[]): 'names' | 'data' | 'unclear' {
  // Files that were joined end to end repeat their header.
  const spelling = JSON.stringify(row.cells);
  const others = rowsBelow.filter(({ cells }) => JSON.stringify(cells) !== spelling);
  const below = others.length > 0 ? others : rowsBelow;
  const namesYears = hasRunOfYears(row.cells);

  const votes = { name: 0, data: 0, weakData: 0, none: 0 };
  row.cells.forEach((cell, column) => {
    if (!isTelling(cell)) return;
    const values = below.map(({ cells }) => cells[column]).filter(isTelling);
    const vote = voteOf(cell, values, namesYears);
    votes[vote]++;
    if (isUsualName(cell) && vote !== 'weakData') votes.name++;
  });
  if (votes.name > votes.data) return 'names';
  return votes.data + votes.weakData > 0 ? 'data' : 'unclear';
}

export function isUsualName(cell: Cell): boolean {
  return USUAL_NAME.test(cellText(cell).trim().replace('_', ' '));
}

/** Whether the cell is no number, date or other value that its look gives away. */
export function isWords(cell: Cell): boolean {
  return kindOf(cell) === 'text';
}

export function isAmount(cell: Cell): boolean {
  const kind = kindOf(cell);
  return kind === 'number' || kind === 'year';
}

function voteOf(
  cell: Cell,
  values: Cell[],
  namesYears: boolean,
): 'name' | 'data' | 'weakData' | 'none' {
  const kind = kindOf(cell);
  const mostly = (test: (value: Cell) => boolean): boolean =>
    values.filter(test).length > values.length / 2;

  if (kind === 'text') {
    if (mostly((value) => kindOf(value) !== 'text')) return 'name';
    const text = cellText(cell).trim();
    const isCode = /\d{3}/.test(text) && mostly((value) => shapeOf(value) === shapeOf(cell));
    if (isCode) return 'data';
    return values.some((value) => cellText(value).trim() === text) ? 'weakData' : 'none';
  }
  if (mostly((value) => kindOf(value) === kind)) return 'data';
  // Years and dates also name columns of amounts.
  if (kind === 'year') return namesYears ? 'name' : 'weakData';
  if (kind === 'date' && mostly((value) => kindOf(value) !== 'text')) return 'name';
  return 'data';
}

function isTelling(cell: Cell | undefined): cell is Cell {
  return !isBlankCell(cell) && !PLACEHOLDER.test(cellText(cell).trim());
}

function kindOf(cell: Cell): Kind {
  if (typeof cell === 'object' && cell.kind === 'date') return 'date';
  const text = cellText(cell).trim();
  if (text.length > LONGEST_VALUE) return 'text';
  return PATTERNS.find(([, pattern]) => pattern.test(text))?.[0] ?? 'text';
}

/** `KT-100` and `AB-2041` have the same shape. */
function shapeOf(cell: Cell): string {
  return cellText(cell)
    .trim()
    .replace(/\p{L}+/gu, 'a')
    .replace(/\d+/g, '9');
}

function hasRunOfYears(cells: Cell[]): boolean {
  const years = cells
    .filter((cell) => kindOf(cell) === 'year')
    .map((cell) => Number(cellText(cell)));
  const steps = years.slice(1).map((year, index) => year - (years[index] ?? 0));
  const isOrdered = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  return steps.length > 0 && isOrdered && steps.every((step) => Math.abs(step) <= 10);
}
