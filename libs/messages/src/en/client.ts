export const CLIENT = {
  'connection.messageTooLarge': 'A message was larger than the server takes (maxMessageBytes).',
  'connection.noToken': 'No access token could be had: {error}',
  'connection.closed': 'The connection was closed.',
  'connection.unreachable': "Can't reach Rowgate at {origin}. Check that it is running.",

  'counts.outcome':
    '{outcome, select, created{{count, number} created} updated{{count, number} updated} unchanged{{count, number} unchanged} skipped{{count, number} skipped} other{{count, number} failed}}',
  'counts.all': '{read, number} read: {outcomes}',

  'duration.seconds': '{seconds} s',
  'duration.minutes': '{minutes} min {seconds} s',
  'duration.hours': '{hours} h {minutes} min',

  'failedRows.unknownSheet': 'The import has no sheet {index}.',
  'failedRows.oneSheetInCsv': 'A CSV file holds one sheet. Choose one, or choose xlsx.',
  'failedRows.noReplace':
    'This file holds only the rows that failed, so replacing would remove all the others. Correct the original file, or choose another mode.',
  'failedRows.expired': 'The failed rows of this import are no longer kept.',
  'failedRows.beingRetried':
    'These rows are being retried by the import {id}. Let it finish, or cancel it.',
  'failedRows.rolledBack':
    '(Nothing was imported, and the good rows are not in this file. Correct the original.)',
  'failedRows.heldForQuote':
    'Delete this cell once the quotes are mended and each value is under its header.',
  'failedRows.heldForExtraCells': 'Delete this cell once each value is under its header.',
  'failedRows.heldForSize': 'Delete this cell once the row is whole. Only the start of it is here.',
  'failedRows.heldForLongCell':
    'Delete this cell once the row is whole. A cell too long for xlsx was cut short.',
  'failedRows.leftOutColumn': '{title} (left out)',
  'failedRows.reason': 'Row {row}: {problems}',

  'hint.required': 'Required.',
  'hint.optional': 'Optional.',
  'hint.unique': 'No two rows may have the same.',
  'hint.content': '{content}.',
  'hint.subject': 'It',

  'note.otherSheets': 'Other sheets, not imported: {sheets}.',
  'note.noUndo': "This import can't be undone. {why}",
  'note.rowsAbove':
    '{count, plural, one{# row} other{# rows}} above the header, from row {row} on, will not be imported.',
  'note.createOnly': '{column} goes only into new rows. Stored rows keep their {field}.',
  'note.hiddenRows':
    '{count, plural, one{# row is} other{# rows are}} hidden or filtered out, from row {row} on, and will be imported too.',
  'note.mergedCells':
    'Cells are merged in {count, plural, one{# place} other{# places}}, from row {row} on. Only the first cell of each holds the value.',
  'note.joinedLines':
    'Row {row} has a quoted cell that spans lines which look like rows. Check it for stray quotation marks.',
  'note.stalled':
    'No rows have moved for a while. The table may be locked by other work, or the server out of reach. Still trying.',

  'sheet.noneVisible': 'No visible sheet holds data. Choose one with {sheet}: {sheets}.',
  'sheet.unknownAmong': 'The file has no sheet "{name}". Its sheets are: {sheets}.',
  'sheet.columnTitle': 'Column {number}',
  'sheet.unknown': 'The file has no sheet "{name}".',

  'undo.progress':
    '{leftAlone, plural, =0{{done, number} of {total, plural, one{# change} other{# changes}} done} other{{done, number} of {total, plural, one{# change} other{# changes}} done, {leftAlone, plural, one{# row} other{# rows}} left alone}}',

  'waiting.inQueue': 'Waiting its turn: number {queuePlace, number} in the queue',
  'waiting.server': "The server can't be reached. Waiting for it…",
  'waiting.restart': 'The server is shutting down. Waiting for it to come back…',
  'waiting.database': "The database can't be reached. Waiting for it…",
} as const;
