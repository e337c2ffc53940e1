import { errorCell, type Cell } from '#protocol';
import { plainDecimal } from '#values';
import { textCell } from '../text/decode.js';
import { closesNesting, opensNesting } from './value-reader.js';

/**
 * Visits the members of a valid JSON object in their written order, with each value's own text.
 * `JSON.parse` would round long numbers, reorder numeric keys and drop repeated ones.
 */
export function visitMembers(record: string, visit: (key: string, json: string) => void): void {
  let keyStart = record.indexOf('"');
  while (keyStart !== -1) {
    const keyEnd = endOfString(record, keyStart);
    const valueStart = record.indexOf(':', keyEnd) + 1;
    const valueEnd = endOfValue(record, valueStart);
    visit(unquote(record.slice(keyStart, keyEnd)), record.slice(valueStart, valueEnd).trim());
    keyStart = record.indexOf('"', valueEnd);
  }
}

export function jsonCell(json: string): Cell {
  if (json.startsWith('"')) return textCell(unquote(json));
  if (opensNesting(json.charCodeAt(0))) return textCell(withoutLayout(json));
  if (json === 'null') return '';
  if (json === 'true' || json === 'false') return json === 'true';

  const value = plainDecimal(json);
  if (value === undefined) return errorCell('hugeNumber', json);
  return String(Number(value)) === value ? Number(value) : { kind: 'number', value };
}

function unquote(json: string): string {
  return json.includes('\\') ? (JSON.parse(json) as string) : json.slice(1, -1);
}

function endOfString(json: string, opening: number): number {
  let index = opening + 1;
  while (json[index] !== '"') index += json[index] === '\\' ? 2 : 1;
  return index + 1;
}

function endOfValue(json: string, start: number): number {
  let depth = 0;
  for (let index = start; ; index++) {
    const code = json.charCodeAt(index);
    if (json[index] === '"') index = endOfString(json, index) - 1;
    else if (opensNesting(code)) depth++;
    else if (depth === 0 && (json[index] === ',' || closesNesting(code))) return index;
    else if (closesNesting(code)) depth--;
  }
}

/** So that an indented file gives the same cells as a compact one. */
function withoutLayout(json: string): string {
  let compact = '';
  let start = 0;
  for (let quote = json.indexOf('"'); quote !== -1; quote = json.indexOf('"', start)) {
    const end = endOfString(json, quote);
    compact += json.slice(start, quote).replace(/\s+/g, '') + json.slice(quote, end);
    start = end;
  }
  return compact + json.slice(start).replace(/\s+/g, '');
}
