import type { Cell, Conventions, ValueType } from '#protocol';
import { reject, type Cast, type Parser } from '../common/rejection.js';
import { digitsOf, isPlaceholder, textOf } from '../common/spelling.js';
import {
  createChoiceParser,
  createChoicesParser,
  parseJson,
  parseText,
  parseUuid,
} from '../common/words.js';
import { createDateParser, createDateTimeParser } from '../dates/date-casts.js';
import { isLikelySerialText, MAY_BE_SERIAL, withSerials } from '../dates/serial-date.js';
import { createTimeParser } from '../dates/time-cast.js';
import { createNumberParser } from '../numbers/number-casts.js';
import { parseBoolean } from './booleans.js';
import { rejectErrorCell } from './error-cell.js';
import { createParsedJsonParser } from './json-loss.js';

const DATE_AS_NUMBER = reject('invalid_number', 'value.dateForNumber');
const NUMBER_AS_DATE = reject('invalid_date', 'value.numberForDate');

/**
 * The target's type decides how a cell is read, never the cell's look. A value whose reading
 * depends on a convention that is missing is rejected.
 */
export function createCast(type: ValueType, conventions: Conventions = {}): Cast {
  const parse = parserFor(type, conventions);
  const castTyped = createTypedCast(type, conventions);
  const keepsPlaceholders = type.kind === 'text' || type.kind === 'choice';
  const keepsJsonNull = type.kind === 'json';

  return (cell) => {
    if (typeof cell !== 'string') return castTyped(cell);
    const text = cell.trim();
    if (text === '') return null;
    if (keepsPlaceholders || !isPlaceholder(text)) return parse(text);
    return keepsJsonNull && text === 'null' ? text : null;
  };
}

/** For cells whose type the file states. How the column spells its text says nothing of them. */
function createTypedCast(type: ValueType, conventions: Conventions): Cast {
  const parse = parserFor(type, { ...conventions, decimal: '.' });
  const isText = type.kind === 'text' || type.kind === 'choice';
  const isNumber = type.kind === 'integer' || type.kind === 'decimal' || type.kind === 'float';
  const isDate = type.kind === 'date' || type.kind === 'datetime';

  return (cell: Cell) => {
    if (typeof cell === 'object' && cell.kind === 'error') return rejectErrorCell(cell);
    if (isText) return parse(textOf(cell));
    if (typeof cell === 'boolean' || typeof cell === 'string') return parse(String(cell));
    if (typeof cell === 'object' && cell.kind === 'date') {
      return isNumber ? DATE_AS_NUMBER : parse(cell.value);
    }
    if (type.kind === 'time') return NUMBER_AS_DATE;
    if (isDate) {
      const text = textOf(cell);
      if (conventions.serialDates) return parse(text);
      return isLikelySerialText(text) ? MAY_BE_SERIAL : NUMBER_AS_DATE;
    }
    return parse(typeof cell === 'number' ? digitsOf(cell) : cell.value);
  };
}

function parserFor(type: ValueType, conventions: Conventions): Parser {
  switch (type.kind) {
    case 'text':
      return parseText;
    case 'integer':
    case 'decimal':
    case 'float':
      return createNumberParser(type, conventions);
    case 'date':
      return withSerials(createDateParser(conventions), conventions);
    case 'datetime':
      return withSerials(createDateTimeParser(type, conventions), conventions);
    case 'time':
      return createTimeParser(type, conventions);
    case 'boolean':
      return parseBoolean;
    case 'choice':
      return type.multiple ? createChoicesParser(type.options) : createChoiceParser(type.options);
    case 'json':
      return type.parsed ? createParsedJsonParser(conventions) : parseJson;
    case 'uuid':
      return parseUuid;
  }
}
