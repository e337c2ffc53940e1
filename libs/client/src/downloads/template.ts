import { normalizeName } from '#matching';
import {
  alternativesOf,
  choicesOf,
  type FieldInfo,
  type ImporterInfo,
  type ValueType,
} from '#protocol';
import {
  escapeText,
  looksLikeFormula,
  writeCsv,
  writeWorkbook,
  type ColumnFormat,
  type WrittenCell,
  type WrittenColumn,
} from '#sheets';
import { isNumberType } from '#values';
import { exampleValues } from './example-value.js';
import { hintFor } from './field-hint.js';
import type { FileFormat } from './file-format.js';
import { spellNumber } from './plain-spelling.js';

const INTERNATIONAL_PHONE = /^\+[\d ().-]+$/;
/** A spreadsheet keeps 15 digits of a number, and turns any more into zeros. */
const WORKBOOK_DIGITS = 15;
const MARGIN = 4;

export function writeTemplate(
  importer: ImporterInfo,
  format: FileFormat,
): AsyncIterable<Uint8Array> {
  const fields = templateFields(importer);
  const headers = fields.map((field) => headerOf(field, importer.fields));
  if (format === 'csv') return writeCsv([[headers, fields.map(csvExample)]]);

  const examples = fields.map((field) => exampleValues(field)[0] ?? '');
  const columns = fields.map((field, index) => ({
    ...columnOf(field, headers[index] ?? '', examples[index] ?? ''),
    hint: hintFor(field, importer.fields),
  }));
  const row = fields.map(({ type }, index) => workbookCell(examples[index] ?? '', type));
  return writeWorkbook([{ name: importer.label, columns, pages: [[row]] }]);
}

/** One for each column of the table. */
function templateFields(importer: ImporterInfo): FieldInfo[] {
  const chosen = importer.fields
    .filter(({ alternativeTo }) => alternativeTo === undefined)
    .map((field) => {
      // People know a related row by its name sooner than its id, but an example suits only its own field.
      const ways = [...alternativesOf(field, importer.fields), field];
      return ways.find(({ example }) => example !== undefined) ?? ways[0] ?? field;
    });
  const wanted = chosen.filter((field) => !isGivenByDatabase(field, importer));
  return wanted.length > 0 ? wanted : chosen;
}

function isGivenByDatabase(field: FieldInfo, { key, modes }: ImporterInfo): boolean {
  const findsRows = key?.includes(field.name) ?? modes.every((mode) => mode === 'update');
  return field.automatic === true && !findsRows;
}

/** A label that another field answers to as well would not be matched again. */
function headerOf(field: FieldInfo, fields: readonly FieldInfo[]): string {
  const label = normalizeName(field.label);
  const isShared = fields.some(
    (other) => other !== field && [other.name, other.label].map(normalizeName).includes(label),
  );
  const title = isShared || label === '' ? field.name : field.label;
  return escapeText(field.required ? `${title} *` : title);
}

/** A template is read like any other file, so an apostrophe would be imported with its value. */
function csvExample(field: FieldInfo): string {
  const usable = exampleValues(field).find(
    (value) => !looksLikeFormula(value) || INTERNATIONAL_PHONE.test(value),
  );
  if (usable === undefined) return '';
  // The space keeps a spreadsheet from adding the number up, and is trimmed on import.
  if (INTERNATIONAL_PHONE.test(usable)) return ` ${usable}`;
  return isNumberType(field.type) ? spellNumber(usable) : usable;
}

function columnOf(field: FieldInfo, header: string, example: string): WrittenColumn {
  const { type } = field;
  return {
    header,
    format: formatOf(type),
    width: Math.max(header.length, example.length) + MARGIN,
    choices: choicesOf(field) ?? (type.kind === 'boolean' ? ['yes', 'no'] : undefined),
    takesOthers: type.kind === 'choice' && type.multiple,
  };
}

function formatOf(type: ValueType): ColumnFormat {
  if (type.kind === 'date' || type.kind === 'datetime' || type.kind === 'time') return type.kind;
  if (type.kind === 'integer')
    return (type.max?.length ?? 0) > WORKBOOK_DIGITS ? 'text' : 'general';
  if (type.kind === 'decimal') return (type.precision ?? 0) > WORKBOOK_DIGITS ? 'text' : 'general';
  return type.kind === 'float' ? 'general' : 'text';
}

function workbookCell(example: string, type: ValueType): WrittenCell {
  const format = formatOf(type);
  if (example === '' || format === 'text') return example;
  if (format !== 'general') return { kind: 'date', value: example };
  const isExact = /^-?\d+(?:\.\d+)?$/.test(example) && example.length <= WORKBOOK_DIGITS;
  return isExact ? Number(example) : example;
}
