import { cellText, type ValueType } from '#protocol';
import { parseDate, parseDateTime, parseTime } from './dates.js';
import { parseDecimal, parseFloatText, parseInteger } from './numbers.js';
import type { Cast, Rejection } from './rejection.js';
import { createChoiceParser, parseBoolean, parseJson, parseText, parseUuid } from './words.js';

type Parser = (text: string) => string | Rejection;

/** The target's type decides how a cell is read, never the cell's look. */
export function createCast(type: ValueType): Cast {
  const parse = parserFor(type);
  return (cell) => {
    const text = cellText(cell).trim();
    return text === '' ? null : parse(text);
  };
}

function parserFor(type: ValueType): Parser {
  switch (type.kind) {
    case 'text':
      return parseText;
    case 'integer':
      return parseInteger;
    case 'decimal':
      return (text) => parseDecimal(text, type);
    case 'float':
      return parseFloatText;
    case 'date':
      return parseDate;
    case 'datetime':
      return (text) => parseDateTime(text, type);
    case 'time':
      return (text) => parseTime(text, type);
    case 'boolean':
      return parseBoolean;
    case 'choice':
      return createChoiceParser(type.options);
    case 'json':
      return parseJson;
    case 'uuid':
      return parseUuid;
  }
}
