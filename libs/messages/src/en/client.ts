export const CLIENT = {
  'chooseSheets.noVisibleSheet': 'No visible sheet holds data. Choose one with {sheet}: {sheets}.',
  'chooseSheets.fileNoSheet': 'The file has no sheet "{name}". Its sheets are: {sheets}.',
  'counts.outcome':
    '{outcome, select, created{{count, number} created} updated{{count, number} updated} unchanged{{count, number} unchanged} skipped{{count, number} skipped} other{{count, number} failed}}',
  'counts.all': '{read, number} read: {outcomes}',
  'duration.seconds': '{seconds} s',
  'duration.minutes': '{minutes} min {seconds} s',
  'duration.hours': '{hours} h {minutes} min',
  'failedRowsFile.importNoSheet': 'The import has no sheet {index}.',
  'failedRowsFile.csvFileHolds': 'A CSV file holds one sheet. Choose one, or choose xlsx.',
  'failedRowsFile.failedRowsImport': 'The failed rows of this import are no longer kept.',
  'failedSheet.deleteCellOnce':
    'Delete this cell once the quotes are mended and each value is under its header.',
  'failedSheet.deleteCellOnceEach': 'Delete this cell once each value is under its header.',
  'failedSheet.deleteCellOnceRow':
    'Delete this cell once the row is whole. Only the start of it is here.',
  'failedSheet.deleteCellOnceRowWhole':
    'Delete this cell once the row is whole. A cell too long for xlsx was cut short.',
  'failedSheet.leftOut': '{title} (left out)',
  'failedSheet.reason': 'Row {row}: {problems}',
  'format.columnTitle': 'Column {number}',
  'format.wait': 'Waiting its turn: number {queuePlace, number} in the queue',
  'hint.required': 'Required.',
  'hint.optional': 'Optional.',
  'hint.unique': 'No two rows may have the same.',
  'hint.content': '{content}.',
  'hint.subject': 'It',
  'note.otherSheets': 'Other sheets, not imported: {sheets}.',
  'note.noUndo': "This import can't be undone. {why}",
  'note.rowsAbove':
    '{count, plural, one{# row} other{# rows}} above the header, from row {row} on, will not be imported.',
  'note.footer': 'Row {row} looks like a total or a note rather than data: "{text}".',
  'note.hiddenRows':
    '{count, plural, one{# row is} other{# rows are}} hidden or filtered out, from row {row} on, and will be imported too.',
  'note.mergedCells':
    'Cells are merged in {count, plural, one{# place} other{# places}}, from row {row} on. Only the first cell of each holds the value.',
  'note.joinedLines':
    'Row {row} has a quoted cell that spans lines which look like rows. Check it for stray quotation marks.',
  'note.stalled':
    'No rows have moved for a while. The table may be locked by other work, or the server out of reach. Still trying.',
  'oversizeGuard.messageWasLarger': 'A message was larger than the server takes (maxMessageBytes).',
  'readPlanned.fileNoSheet': 'The file has no sheet "{name}".',
  'retryPolicy.serverCantReached': "The server can't be reached. Waiting for it…",
  'retryPolicy.serverShuttingDown': 'The server is shutting down. Waiting for it to come back…',
  'retryPolicy.databaseCantReached': "The database can't be reached. Waiting for it…",
  'tokenSource.noAccessToken': 'No access token could be had: {error}',
  'transport.connectionWasClosed': 'The connection was closed.',
  'transport.cantReachRowgate': "Can't reach Rowgate at {origin}. Check that it is running.",
  'undo.progress':
    '{leftAlone, plural, =0{{done, number} of {total, plural, one{# change} other{# changes}} done} other{{done, number} of {total, plural, one{# change} other{# changes}} done, {leftAlone, plural, one{# row} other{# rows}} left alone}}',
} as const;
