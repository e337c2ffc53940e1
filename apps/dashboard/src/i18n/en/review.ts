export const REVIEW = {
  'cellBar.hint': 'Type or press Enter to edit a cell. The arrow keys move, and with Shift select.',
  'cellBar.rowLeftOut': 'This row is left out, and counts as skipped.',
  'cellBar.rowSkipped': 'This row is no data, and will be skipped. {reason}',
  'cellBar.keepRow': 'Keep row',
  'cellBar.stopKeepingRow': "Don't keep row",
  'cellBar.place': 'Row {row} · {column}',
  'cellBar.chooseACell': 'Choose a cell',
  'cellBar.restore': 'Restore',
  'cellBar.replaceEverywhere': 'Replace everywhere',
  'cellBar.takeRowBack': 'Take row back in',
  'cellBar.leaveRowOut': 'Leave row out',
  'cellBar.readAs': 'This is read as {shown}.',

  'checkOnServer.review': 'Review',
  'checkOnServer.stopped': 'The check was stopped.',

  'checkStatus.checkingEveryRow': 'Checking every row',
  'checkStatus.checkingAgainstDatabase': 'Checking against the database',
  'checkStatus.checkedForNewTable':
    'Every row has been checked. Repeated keys are not marked here, but among the columns.',
  'checkStatus.failed': 'The rows could not be checked against the database. {problem}',
  'checkStatus.stale': 'Your edits have not been checked against the database yet.',
  'checkStatus.checkAgain': 'Check again',
  'checkStatus.added': '{created, number} would be added',
  'checkStatus.updated': '{updated, number} would be updated',
  'checkStatus.unchanged': '{unchanged, number} would be unchanged',
  'checkStatus.skipped': '{skipped, number} would be skipped',
  'checkStatus.checked': 'Checked against the database.',
  'checkStatus.forecast': 'Checked against the database: {outcomes}.',

  'findDialog.title': 'Find and replace',
  'findDialog.find': 'Find',
  'findDialog.placeholder': 'Leave empty to remove the text',
  'findDialog.lookIn': 'Look in',
  'findDialog.everyColumn': 'Every imported column',
  'findDialog.matchCase': 'Match case',
  'findDialog.wholeCell': 'Match the whole cell',
  'findDialog.hint': 'The cells that match are counted before any changes.',
  'findDialog.count':
    '{count, plural, =0{No cell matches.} one{# cell matches.} other{# cells match.}}',
  'findDialog.countUnderFilter':
    '{count, plural, =0{No cell matches} one{# cell matches} other{# cells match}} under this filter. {others, plural, one{# cell in another row stays as it is.} other{# cells in other rows stay as they are.}}',
  'findDialog.firstChanges': 'The first changes',
  'findDialog.cell': 'Cell',
  'findDialog.before': 'Now',
  'findDialog.after': 'Becomes',
  'findDialog.replaceAll': 'Replace all',

  'gridColumns.leftOut': 'Left out',
  'gridColumns.beyondTheHeader': 'Beyond the header',

  'gridRow.row': 'Row',

  'matches.counting': 'Counting the cells…',
  'matches.tooMany':
    'At most {count, number} cells can be edited one by one. Replace everywhere changes one value in a whole column, however many cells hold it.',
  'matches.replaced': '{count, plural, one{# cell was} other{# cells were}} replaced.',

  'pageStore.noRoom':
    'This browser has no room to keep the rows for a review. You can still start the import: every row is checked on its way in.',
  'pageStore.cleared':
    'The browser has cleared the rows under review. Go back a step, and review them again.',

  'problemList.noProblems': 'No problems',
  'problemList.noProblemsYet': 'No problems so far',
  'problemList.theWholeRow': 'The whole row',
  'problemList.valuesLabel': 'Values with this problem',
  'problemList.replaceBlanks': 'Replace blanks',
  'problemList.replaceValue': 'Replace {value}',
  'problemList.replace': 'Replace',

  'rangeBar.selected':
    '{rows, plural, one{# row} other{# rows}} and {columns, plural, one{# column} other{# columns}} selected',
  'rangeBar.hint': 'Copy or paste, or type a value and press Ctrl+Enter to put it in every cell.',
  'rangeBar.fillDown': 'Fill down',
  'rangeBar.clear': 'Clear cells',

  'rangeEdits.changed':
    '{count, plural, =0{No cell was} one{# cell was} other{# cells were}} changed.',
  'rangeEdits.changedSome':
    '{count, plural, =0{No cell was} one{# cell was} other{# cells were}} changed. {passed, plural, one{# cell is not imported, and stays as it is.} other{# cells are not imported, and stay as they are.}}',
  'rangeEdits.tooLarge': 'Select at most {count, number} cells at a time.',
  'rangeEdits.tooManyRows':
    'Nothing was pasted: you copied {copied, number} rows, and there is room for {room, number} from here down.',
  'rangeEdits.tooManyColumns':
    'Nothing was pasted: you copied {copied, number} columns, and there is room for {room, number} from here.',
  'rangeEdits.twoReadings':
    'Nothing was pasted: {column} would read {value} differently than your computer writes it. Copy numbers without thousands separators or with four decimals, and dates like 2024-12-31.',
  'rangeEdits.errorCell':
    "Nothing was changed: {value} has no usable value, so it can't be copied.",
  'rangeEdits.rowsChanged':
    'Nothing was changed: the first selected row has just left the filter. Select the cells again.',

  'replaceDialog.title': 'Replace in {title}',
  'replaceDialog.blankHint': 'Blank cells get the new value.',
  'replaceDialog.valueHint': 'Cells that hold just <code>{value}</code> get the new value.',
  'replaceDialog.scope': 'Cells to change',
  'replaceDialog.withProblem':
    'Only the {count, plural, one{# cell} other{# cells}} with this problem',
  'replaceDialog.underFilter':
    'Only the {count, plural, one{# cell} other{# cells}} under this filter',
  'replaceDialog.inColumn': 'All {count, plural, one{# cell} other{# cells}} in this column',
  'replaceDialog.count': '{count, plural, =0{No cell} one{# cell} other{# cells}} will change.',
  'replaceDialog.replaceWith': 'Replace with',
  'replaceDialog.placeholder': 'Leave empty to clear the cells',
  'replaceDialog.goBack': 'Go back',
  'replaceDialog.replace': 'Replace',

  'reviewGrid.rowsUnderReview': 'Rows under review',
  'reviewGrid.rowNotImported': "This row is not imported, so its cells can't be edited.",
  'reviewGrid.columnNotImported': "This column is not imported, so its cells can't be edited.",
  'reviewGrid.editor': '{column} in row {row}',

  'reviewSession.tooMuchText':
    "Nothing was changed: a sheet's edits can hold at most {count, number} characters.",

  'reviewView.failed': "The review can't go on",
  'reviewView.sheets': 'Sheets',
  'reviewView.noProblems': '{rows, plural, one{# row} other{# rows}}, and no problems.',
  'reviewView.noProblemsYet': '{rows, plural, one{# row} other{# rows}}, and no problems so far.',
  'reviewView.skipped':
    '{skipped, plural, one{# row is} other{# rows are}} no data, and will be skipped.',
  'reviewView.skippedBadge': '{skipped, number} skipped',
  'reviewView.problemsAtomic':
    '{failing, plural, one{# of {rows, plural, one{# row} other{# rows}} has a problem. Fix it or leave it out, or no row goes in.} other{# of {rows, plural, one{# row} other{# rows}} have a problem. Fix them or leave them out, or no row goes in.}}',
  'reviewView.problems':
    '{failing, plural, one{# of {rows, plural, one{# row} other{# rows}} has a problem. Fix it or leave it out, or it fails alone.} other{# of {rows, plural, one{# row} other{# rows}} have a problem. Fix them or leave them out, or they fail alone.}}',

  'sheetReviewPanel.rowsToShow': 'Rows to show',
  'sheetReviewPanel.all': 'All',
  'sheetReviewPanel.withProblems': 'With problems',
  'sheetReviewPanel.edited': 'Edited',
  'sheetReviewPanel.skipped': 'Skipped',
  'sheetReviewPanel.problems': 'Problems',
  'sheetReviewPanel.undoTheEdit': 'Undo the edit',
  'sheetReviewPanel.redoTheEdit': 'Redo the edit',
  'sheetReviewPanel.noRowEdited': 'No row has been edited',
  'sheetReviewPanel.noRowEditedHint': 'Choose a cell among the other rows, and type to change it.',
  'sheetReviewPanel.nothingSoFar': 'Nothing so far',
  'sheetReviewPanel.nothingSoFarHint':
    'Rows show here as they are found. You can start the import without waiting.',
  'sheetReviewPanel.noRows': 'There are no rows',
  'sheetReviewPanel.noProblems': 'No row has a problem',
  'sheetReviewPanel.noRowsHint': 'Go back to choose another header row or file.',
  'sheetReviewPanel.noProblemsHint': 'The rows are ready to go in.',

  'useClipboard.copied': '{count, plural, one{# cell was} other{# cells were}} copied.',
  'useClipboard.copyAgain': 'Nothing is copied yet. The cells are ready now, so copy them again.',
} as const;
