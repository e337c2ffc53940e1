export const VALUES = {
  'booleans.mustYesNo': '{field} must be yes or no.',
  'cast.mustNumberBut': '{field} must be a number, but its cell is a date or time.',
  'cast.plainNumberCell':
    '{field} is a plain number, so its cell must first be formatted as a date or time.',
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
  'dateCasts.mustDateSuch': '{field} must be a date such as 2024-03-25.',
  'dateCasts.mustLookLike': '{field} must look like 2024-03-25 14:30:00.',
  'dateCasts.hasTime': "{field} has a time of day, which its column can't hold.",
  'dateCasts.hasTimeInZone': "{field} has a time of day in {zone}, which its column can't hold.",
  'dateCasts.timeClocksSkipped': '{field} is a time that the clocks skipped in {zone}.',
  'dateCasts.timeCameTwice': '{field} is a time that came twice in {zone}, and needs an offset.',
  'dateOrder.dayFirst': 'Day first',
  'dateOrder.monthFirst': 'Month first',
  'dateOrder.yearFirst': 'Year first',
  'dateOrder.rowsFailedCant': "Rows that failed can't show which order their file had.",
  'dateOrder.notADate': 'not a date',
  'dateOrder.noDateShows': 'No date shows whether the year is first or last.',
  'dateOrder.noDateFile': 'No date in the file shows whether the day or the month comes first.',
  'decimalMark.decimalPoint': 'Decimal point',
  'decimalMark.decimalComma': 'Decimal comma',
  'decimalMark.rowsFailedCant': "Rows that failed can't show which decimal mark their file had.",
  'decimalMark.noNumberFile': 'No number in the file shows whether a comma is its decimal mark.',
  'decimalMark.semicolonsOftenGo':
    'Semicolons often go with decimal commas, and no number shows which it is.',
  'decimalMark.notANumber': 'not a number',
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
  'doubt.commaInText': 'The file may have decimal commas: row {row} has {value} in another column.',
  'guess.byRow': '{choice}, since row {row} has {value}.',
  'guess.byOtherColumn': '{choice}, since row {row} has {value} in another column.',
  'guess.byWholeNumbers': '{choice}, since row {row} has {value} in a field of whole numbers.',
  'guess.dots': 'Day first, since the dates are written with dots.',
  'guess.chosen': '{choice}, as chosen.',
  'guess.sameDayAndMonth': 'Day first, since each date has the same day and month.',
  'guess.noComma': 'Decimal point, since no number in the file has a decimal comma.',
  'guess.century': 'Two-digit years are from {first} to {latestYear}, as in {value} in row {row}.',
  'jsonLoss.repeatsKeyWhich': '{field} repeats a key, of which only one value would be kept.',
  'jsonLoss.holdsNumberMay': '{field} holds a number that may be rounded on its way in.',
  'limits.cantBeNegative': "{field} can't be negative.",
  'limits.wouldChangedInto':
    '{field} would be changed into a number by its column, which is not declared as TEXT.',
  'limits.canAtMost': '{field} can have at most {maxCharacters} characters.',
  'limits.canTakeAt': '{field} can take at most {maxBytes} bytes.',
  'limits.mustBetween': '{field} must be between {min} and {max}.',
  'limits.canAtMostDigits':
    '{field} can have at most {wholeDigits} digits before the decimal mark.',
  'limits.moreDigitsThan': '{field} has more digits than its column can keep.',
  'list.listSuitsOnly': 'A list suits only a field that holds one plain value.',
  'list.listNeedsAt': 'A list needs at least one value.',
  'list.notValueField': '"{option}" is not a value that this field can hold.',
  'numberCasts.mustNumber': '{field} must be a number.',
  'numberCasts.mustWholeNumber': '{field} must be a whole number.',
  'numberCasts.canReadDecimal':
    '{field} can be read with a decimal point or a decimal comma, and neither was chosen.',
  'numberCasts.mustNumberDecimal':
    "{field} must be a number with a decimal point, its column's mark.",
  'numberCasts.mustNumberDecimalComma':
    "{field} must be a number with a decimal comma, its column's mark.",
  'numberCasts.lostLastDigits':
    '{field} has lost its last digits to an exponent, as long numbers do in a spreadsheet.',
  'numberCasts.canAtMost': '{field} can have at most {scale} decimal places.',
  'pattern.patternEmpty': 'The pattern is empty.',
  'pattern.patternCanAt': 'A pattern can have at most {limit} characters.',
  'pattern.patternNotValid':
    "The pattern is not valid ({cause}). Look-arounds and back-references can't be used.",
  'pattern.patternTooComplex': 'The pattern is too complex. Use smaller counts in its repeats.',
  'pattern.mustMatchPattern': '{field} must match the pattern {pattern}.',
  'range.rangeSuitsOnly': 'A range suits only numbers, dates and times.',
  'range.rangeNeedsMinimum': 'A range needs a minimum, a maximum or both.',
  'range.badBound':
    '{kind, select, number{The bound "{bound}" must be a number such as 9.5.} time{The bound "{bound}" must be a time such as 14:30.} other{The bound "{bound}" must be a date such as 2024-03-25.}}',
  'range.minimumAboveMaximum': 'The minimum is above the maximum.',
  'range.numbers':
    '{bounds, select, max{{field} must be at most {max}.} min{{field} must be at least {min}.} same{{field} must be exactly {min}.} other{{field} must be between {min} and {max}.}}',
  'range.period':
    '{bounds, select, max{{field} must be {max} or earlier.} min{{field} must be {min} or later.} same{{field} must be exactly {min}.} other{{field} must be between {min} and {max}.}}',
  'resolveDay.notDayCalendar': '{field} is not a day on the calendar.',
  'resolveDay.canReadMore':
    '{field} can be read as more than one date, and no order of day and month was chosen.',
  'resolveDay.twoDigitYear': '{field} has a two-digit year, and no century was chosen.',
  'resolveDay.mustDayFirst': "{field} must have its day first, which is its column's order.",
  'resolveDay.mustMonthFirst': "{field} must have its month first, which is its column's order.",
  'resolveDay.mustYearFirst': "{field} must have its year first, which is its column's order.",
  'rowShape.quotationMarkRow':
    'A quotation mark in this row is never closed, so its cells could not be told apart.',
  'rowShape.rowLargerThan':
    'The row is larger than the database or the connection can take in one piece.',
  'rowShape.rowMoreCells':
    "The row has more cells than the header's {width}, so its values may be in the wrong columns.",
  'rules.ruleSuitsOnly': 'The {kind} rule suits only text.',
  'rules.lengthNeedsMinimum': 'A length needs a minimum, a maximum or both.',
  'rules.lengthMustWhole': 'A length must be a whole number, and not negative.',
  'rules.minimumLengthAbove': 'The minimum length is above the maximum.',
  'rules.length':
    '{bounds, select, max{{field} must have at most {max} characters.} min{{field} must have at least {min} characters.} same{{field} must have exactly {min} characters.} other{{field} must have between {min} and {max} characters.}}',
  'timeCast.mustTimeSuch': '{field} must be a time such as 14:30:00.',
  'timeCast.canAtMost': '{field} can be at most 838:59:59.',
  'timeCast.offsetCantConverted':
    "{field} has an offset, and can't be converted to {zone} without a date.",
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
  'type.limitedText': 'Text, up to {length} characters',
  'type.decimal': '{scale, plural, one{Number, # decimal} other{Number, # decimals}}',
  'type.anyOf': 'Any of {options}',
  'type.oneOf': 'One of {options}',
  'type.relation': 'The {by} of a row in {table}',
  'value.required': '{field} is required.',
  'value.notOneOf': '{field} must be one of: {options}.',
  'value.notPhone': '{field} must be a phone number.',
  'value.notOneOfMany': '{field} must be one of: {options} and {more} more.',
  'words.holdsBrokenCharacter': '{field} holds a broken character.',
  'words.mustValidJson': '{field} must be valid JSON.',
  'words.mustUuid': '{field} must be a UUID.',
  'writtenClock.finerFractionSecond':
    '{field} has a finer fraction of a second than its column holds.',
} as const;
