export const VALUES = {
  'badRule.listType': 'A list suits only a field that holds one plain value.',
  'badRule.emptyList': 'A list needs at least one value.',
  'badRule.listOption': '"{option}" is not a value that this field can hold.',
  'badRule.emptyPattern': 'The pattern is empty.',
  'badRule.longPattern': 'A pattern can have at most {limit} characters.',
  'badRule.invalidPattern':
    "The pattern is not valid ({cause}). Look-arounds and back-references can't be used.",
  'badRule.complexPattern': 'The pattern is too complex. Use smaller counts in its repeats.',
  'badRule.rangeType': 'A range suits only numbers, dates and times.',
  'badRule.emptyRange': 'A range needs a minimum, a maximum or both.',
  'badRule.rangeBound':
    '{kind, select, number{The bound "{bound}" must be a number such as 9.5.} time{The bound "{bound}" must be a time such as 14:30.} other{The bound "{bound}" must be a date such as 2024-03-25.}}',
  'badRule.reversedRange': 'The minimum is above the maximum.',
  'badRule.textOnly': 'The {kind} rule suits only text.',
  'badRule.emptyLength': 'A length needs a minimum, a maximum or both.',
  'badRule.lengthBound': 'A length must be a whole number, and not negative.',
  'badRule.reversedLength': 'The minimum length is above the maximum.',
  'badRule.lengthAboveColumn':
    'The minimum length is more than the column holds, which is {most, number}.',
  'badRule.rangeOutsideColumn': 'The column holds no value in this range.',
  'badRule.noOptionPasses': 'No value of the list passes both the column and the other rules.',

  'cell.error': '{field} holds the error {value}.',
  'cell.noResult':
    '{field} holds a formula with no saved result; open the workbook and save it again.',
  'cell.missingText': '{field} refers to text that the workbook lacks.',
  'cell.falseLeapDay': '{field} holds 29 February 1900, which never was.',
  'cell.outsideCalendar':
    '{field} is formatted as a date, but holds {value}, which is outside the calendar.',
  'cell.badByte': "{field} holds a byte that is not valid in the file's encoding.",
  'cell.hugeNumber': '{field} holds a number out of range.',
  'cell.repeatedMember': '{field} is given twice in its record.',
  'cell.failedBefore':
    '{field} had no usable value in the original file; type the whole cell again.',

  'dateOrder.dayFirst': 'Day first',
  'dateOrder.monthFirst': 'Month first',
  'dateOrder.yearFirst': 'Year first',
  'dateOrder.notADate': 'not a date',

  'decimalMark.point': 'Decimal point',
  'decimalMark.comma': 'Decimal comma',
  'decimalMark.notANumber': 'not a number',

  'doubt.orderInFailedRows': "Rows that failed can't show which order their file had.",
  'doubt.yearPosition': 'No date shows whether the year is first or last.',
  'doubt.dayOrMonth': 'No date in the file shows whether the day or the month comes first.',
  'doubt.markInFailedRows': "Rows that failed can't show which decimal mark their file had.",
  'doubt.comma': 'No number in the file shows whether a comma is its decimal mark.',
  'doubt.semicolons': 'Semicolons often go with decimal commas, and no number shows which it is.',
  'doubt.day': '{day} {month} {year}',
  'doubt.otherOrders':
    'Other columns have both orders: row {row} has {value}, and row {otherRow} has {otherValue}.',
  'doubt.orders':
    'The dates point to different orders: row {row} has {value}, and row {otherRow} has {otherValue}.',
  'doubt.noOrder': 'The dates point to different orders: row {row} has {value}.',
  'doubt.marks':
    'The column has both marks: row {row} has {value}, and row {otherRow} has {otherValue}.',
  'doubt.otherMarks':
    'Other columns have both marks: row {row} has {value}, and row {otherRow} has {otherValue}.',
  'doubt.wholeNumbers':
    'The field holds whole numbers, but row {row} has {value} in another column.',
  'doubt.besideUnmarked':
    'The point may group thousands, since row {row} has {value} without decimals.',
  'doubt.wholeIfGrouped': 'The field holds whole numbers, so the point may group thousands.',
  'doubt.commaInText': 'The file may have decimal commas: row {row} has {value} in another column.',

  'guess.byRow': '{choice}, since row {row} has {value}.',
  'guess.byOtherColumn': '{choice}, since row {row} has {value} in another column.',
  'guess.byWholeNumbers': '{choice}, since row {row} has {value} in a field of whole numbers.',
  'guess.dots': 'Day first, since the dates are written with dots.',
  'guess.chosen': '{choice}, as chosen.',
  'guess.sameDayAndMonth': 'Day first, since each date has the same day and month.',
  'guess.noComma': 'Decimal point, since no number in the file has a decimal comma.',
  'guess.century': 'Two-digit years are from {first} to {latestYear}, as in {value} in row {row}.',

  'rowShape.strayQuote':
    'A quotation mark in this row is never closed, so its cells could not be told apart.',
  'rowShape.tooLarge':
    'The row is larger than the database or the connection can take in one piece.',
  'rowShape.extraCells':
    "The row has more cells than the header's {width}, so its values may be in the wrong columns.",

  'rule.pattern': '{field} must match the pattern {pattern}.',
  'rule.range':
    '{bounds, select, max{{field} must be at most {max}.} min{{field} must be at least {min}.} same{{field} must be exactly {min}.} other{{field} must be between {min} and {max}.}}',
  'rule.period':
    '{bounds, select, max{{field} must be {max} or earlier.} min{{field} must be {min} or later.} same{{field} must be exactly {min}.} other{{field} must be between {min} and {max}.}}',
  'rule.length':
    '{bounds, select, max{{field} must have at most {max, plural, one{# character} other{{max} characters}}.} min{{field} must have at least {min, plural, one{# character} other{{min} characters}}.} same{{field} must have exactly {min, plural, one{# character} other{{min} characters}}.} other{{field} must have between {min} and {max} characters.}}',

  'type.text': 'Text',
  'type.integer': 'Whole number',
  'type.number': 'Number',
  'type.date': 'Date',
  'type.datetime': 'Date and time',
  'type.time': 'Time',
  'type.boolean': 'Yes or no',
  'type.choice': 'Choice',
  'type.json': 'JSON',
  'type.uuid': 'UUID',
  'type.limitedText': 'Text, up to {length, plural, one{# character} other{{length} characters}}',
  'type.decimal': '{scale, plural, one{Number, # decimal} other{Number, # decimals}}',
  'type.anyOf': 'Any of {options}',
  'type.oneOf': 'One of {options}',
  'type.relation': 'The {by} of a row in {table}',

  'value.notBoolean': '{field} must be yes or no.',
  'value.dateForNumber': '{field} must be a number, but its cell is a date or time.',
  'value.numberForDate':
    '{field} is a plain number, so its cell must first be formatted as a date or time.',
  'value.serialDate':
    "{field} is a plain number. If it is a spreadsheet's serial number for a date, import it with --serial-dates.",
  'value.notDate': '{field} must be a date such as 2024-03-25.',
  'value.notDateTime': '{field} must look like 2024-03-25 14:30:00.',
  'value.hasTime': "{field} has a time of day, which its column can't hold.",
  'value.hasTimeInZone': "{field} has a time of day in {zone}, which its column can't hold.",
  'value.skippedTime': '{field} is a time that the clocks skipped in {zone}.',
  'value.repeatedTime': '{field} is a time that came twice in {zone}, and needs an offset.',
  'value.repeatedJsonKey': '{field} repeats a key, of which only one value would be kept.',
  'value.inexactJsonNumber': '{field} holds a number that may be rounded on its way in.',
  'value.negative': "{field} can't be negative.",
  'value.coercedToNumber':
    '{field} would be changed into a number by its column, which is not declared as TEXT.',
  'value.tooManyCharacters':
    '{field} can have at most {maxCharacters, plural, one{# character} other{{maxCharacters} characters}}.',
  'value.tooManyBytes':
    '{field} can take at most {maxBytes, plural, one{# byte} other{{maxBytes} bytes}}.',
  'value.outOfRange': '{field} must be between {min} and {max}.',
  'value.tooManyWholeDigits':
    '{field} can have at most {wholeDigits, plural, one{# digit} other{{wholeDigits} digits}} before the decimal mark.',
  'value.tooManyDigits': '{field} has more digits than its column can keep.',
  'value.notNumber': '{field} must be a number.',
  'value.notWhole': '{field} must be a whole number.',
  'value.ambiguousMark':
    '{field} can be read with a decimal point or a decimal comma, and neither was chosen.',
  'value.needsPoint': "{field} must be a number with a decimal point, its column's mark.",
  'value.needsComma': "{field} must be a number with a decimal comma, its column's mark.",
  'value.lostDigits':
    '{field} has lost its last digits to an exponent, as long numbers do in a spreadsheet.',
  'value.tooManyDecimals':
    '{field} can have at most {scale, plural, one{# decimal place} other{# decimal places}}.',
  'value.noSuchDay': '{field} is not a day on the calendar.',
  'value.ambiguousDate':
    '{field} can be read as more than one date, and no order of day and month was chosen.',
  'value.ambiguousCentury': '{field} has a two-digit year, and no century was chosen.',
  'value.needsDayFirst': "{field} must have its day first, which is its column's order.",
  'value.needsMonthFirst': "{field} must have its month first, which is its column's order.",
  'value.needsYearFirst': "{field} must have its year first, which is its column's order.",
  'value.notTime': '{field} must be a time such as 14:30:00.',
  'value.durationTooLong': '{field} can be at most 838:59:59.',
  'value.offsetWithoutDate':
    "{field} has an offset, and can't be converted to {zone} without a date.",
  'value.required': '{field} is required.',
  'value.notOneOf': '{field} must be one of: {options}.',
  'value.notPhone': '{field} must be a phone number.',
  'value.notOneOfMany': '{field} must be one of: {options} and {more} more.',
  'value.brokenCharacter': '{field} holds a broken character.',
  'value.notJson': '{field} must be valid JSON.',
  'value.notUuid': '{field} must be a UUID.',
  'value.fractionTooFine': '{field} has a finer fraction of a second than its column holds.',
} as const;
