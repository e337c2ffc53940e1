// The end of a failed row's reason, such as `[mode=update key=email]`. It is in every row, so that
// it outlasts sorting and deleting, and it is never translated.
import { cellText, MODES, type SourceRow } from '#protocol';
import type { WriteNote } from '../common/types.js';

const NOTE = /\[mode=(\w+)(?: key=([^\s\]]+))?( blank=clear)?\]\s*$/;
/** What would end a field's name early. */
const RESERVED = /[\s%+\]]/g;
const ESCAPED = /%([\da-f]{4})/g;

export function formatWriteNote({ mode = 'create', key, blank }: WriteNote): string {
  const parts = [`mode=${mode}`];
  if (key && key.length > 0) parts.push(`key=${key.map(escapeName).join('+')}`);
  if (blank === 'clear') parts.push('blank=clear');
  return `[${parts.join(' ')}]`;
}

/** Gives nothing if the rows disagree, as when the files of several imports have been joined. */
export function readWriteNote(rows: readonly SourceRow[], position: number): WriteNote | undefined {
  const matches = rows.map(({ cells }) => NOTE.exec(cellText(cells[position])));
  const [first, ...others] = matches.filter((match) => match !== null);
  if (!first || others.some(([text]) => text.trim() !== first[0].trim())) return undefined;

  const [, name, key, clears] = first;
  const mode = MODES.find((each) => each === name);
  // No file may ask for a table to be emptied.
  if (mode === undefined || mode === 'replace') return undefined;
  return { mode, key: key?.split('+').map(unescapeName), blank: clears ? 'clear' : undefined };
}

function escapeName(name: string): string {
  return name.replace(RESERVED, (sign) => `%${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function unescapeName(name: string): string {
  return name.replace(ESCAPED, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
