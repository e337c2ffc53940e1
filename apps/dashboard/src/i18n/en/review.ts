export const REVIEW = {
  'cellBar.hint': 'Type or press Enter to edit a cell. The arrow keys move.',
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
    'Every row has been checked. Keys are checked as the rows go into the new table.',
  'checkStatus.failed': 'The rows could not be checked against the database. {problem}',
  'checkStatus.stale': 'Your edits have not been checked against the database yet.',
  'checkStatus.checkAgain': 'Check again',
  'checkStatus.added': '{created, number} would be added',
  'checkStatus.updated': '{updated, number} would be updated',
  'checkStatus.unchanged': '{unchanged, number} would be unchanged',
  'checkStatus.skipped': '{skipped, number} would be skipped',
  'checkStatus.checked': 'Checked against the database.',
  'checkStatus.forecast': 'Checked against the database: {outcomes}.',

  'gridColumns.leftOut': 'Left out',
  'gridColumns.beyondTheHeader': 'Beyond the header',

  'gridRow.row': 'Row',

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

  'replaceDialog.title': 'Replace everywhere in {title}',
  'replaceDialog.blankHint': 'Every cell of this column that is blank gets the new value.',
  'replaceDialog.valueHint':
    'Every cell of this column that holds just <code>{value}</code> gets the new value.',
  'replaceDialog.replaceWith': 'Replace with',
  'replaceDialog.placeholder': 'Leave empty to clear the cells',
  'replaceDialog.goBack': 'Go back',
  'replaceDialog.replace': 'Replace',

  'reviewGrid.rowsUnderReview': 'Rows under review',
  'reviewGrid.editor': '{column} in row {row}',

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
} as const;
