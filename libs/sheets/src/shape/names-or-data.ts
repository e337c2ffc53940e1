import { cellText, type Cell, type SourceRow } from '#protocol';
import { isTelling, kindOf, shapeOf, styleOf } from './cell-kinds.js';
import { hasSameTexts } from './row-shape.js';

/** Words that name a column far more often than they fill one. */
const USUAL_NAME =
  /^(id|sku|code|(first|last|full)? ?name|e-?mail|phone|address|city|country|region|zip|date|price|amount|qty|quantity|description|category|status|type|label|value|nom|nombre|nome|naam|datum|fecha|preis|prix|precio)$/i;

/** Whether a row names the rows below it or is one of them. A table of only text may not show. */
export function judgeRow(row: SourceRow, rowsBelow: SourceRow[]): 'names' | 'data' | 'unclear' {
  // Files that were joined end to end repeat their header.
  const others = rowsBelow.filter((each) => !hasSameTexts(each, row));
  const below = others.length > 0 ? others : rowsBelow;
  const namesYears = hasRunOfYears(row.cells);

  const votes = { name: 0, data: 0, weakData: 0, unlike: 0, none: 0 };
  row.cells.forEach((cell, column) => {
    if (!isTelling(cell)) return;
    const values = below.map(({ cells }) => cells[column]).filter(isTelling);
    const vote = voteOf(cell, values, namesYears);
    votes[vote]++;
    if (isUsualName(cell) && vote !== 'weakData') votes.name++;
  });
  if (votes.name > votes.data) return 'names';
  // A glossary's column `code` may well hold the word `code`.
  const isChance = votes.data === 0 && votes.weakData === 1 && votes.unlike > votes.none;
  return votes.data + votes.weakData > 0 && !isChance ? 'data' : 'unclear';
}

export function isUsualName(cell: Cell): boolean {
  return USUAL_NAME.test(cellText(cell).trim().replace('_', ' '));
}

function voteOf(
  cell: Cell,
  values: Cell[],
  namesYears: boolean,
): 'name' | 'data' | 'weakData' | 'unlike' | 'none' {
  const kind = kindOf(cell);
  const mostly = (test: (value: Cell) => boolean): boolean =>
    values.filter(test).length > values.length / 2;

  if (kind === 'text') {
    if (mostly((value) => kindOf(value) !== 'text')) return 'name';
    const text = cellText(cell).trim();
    const isCode = /\d{3}/.test(text) && mostly((value) => shapeOf(value) === shapeOf(cell));
    if (isCode) return 'data';
    if (values.some((value) => cellText(value).trim() === text)) return 'weakData';
    const isUnlike = values.length > 1 && values.every((value) => styleOf(value) !== styleOf(cell));
    return isUnlike ? 'unlike' : 'none';
  }
  if (mostly((value) => kindOf(value) === kind)) return 'data';
  // Years and dates also name columns of amounts.
  if (kind === 'year') return namesYears ? 'name' : 'weakData';
  if (kind === 'date' && mostly((value) => kindOf(value) !== 'text')) return 'name';
  return 'data';
}

function hasRunOfYears(cells: Cell[]): boolean {
  const years = cells
    .filter((cell) => kindOf(cell) === 'year')
    .map((cell) => Number(cellText(cell)));
  const steps = years.slice(1).map((year, index) => year - (years[index] ?? 0));
  const isOrdered = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  return steps.length > 0 && isOrdered && steps.every((step) => Math.abs(step) <= 10);
}
