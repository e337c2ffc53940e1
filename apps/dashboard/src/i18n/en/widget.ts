export const WIDGET = {
  'closeQuestion.stopTheImport': 'Stop the import?',
  'closeQuestion.letItRun': 'Let it run',
  'closeQuestion.stopAndClose': 'Stop and close',
  'closeQuestion.closeWithoutImporting': 'Close without importing?',
  'closeQuestion.keepEditing': 'Keep editing',
  'closeQuestion.dropEdits': 'Close and drop the edits',
  'closeQuestion.workWarning':
    'Your choices for this file and your edits to its rows will be lost.',
  'closeQuestion.importWarning':
    'It is still running. The rows so far are kept, and the rest are not imported.',
  'closeQuestion.deliveryWarning': 'It is still running. The remaining rows will not be imported.',
  'closeQuestion.closeWithoutTheRest': 'Close without the rest?',
  'closeQuestion.goBack': 'Go back',
  'closeQuestion.closeAnyway': 'Close anyway',
  'closeQuestion.remainderWarning':
    'Only part of the file went in, and importing it again would send that part twice. Try again, or download the rest first.',

  'deliverRows.notDelivered': 'The import stopped before this row.',
  'deliverRows.fileChanged': 'The file has changed since its rows were checked.',

  'delivery.stopped': 'The import was stopped.',

  'deliveryPage.keepWindowOpen': 'Keep this window open until it ends.',
  'deliveryPage.importAnotherFile': 'Import another file',
  'deliveryPage.back': 'Back to the review',
  'deliveryPage.stopping': 'Stopping…',
  'deliveryPage.tryAgain': 'Try again',
  'deliveryPage.remaining':
    '{rows, plural, one{# valid row of {sheet} has} other{# valid rows of {sheet} have}} not gone in',
  'deliveryPage.remainingHint':
    'Try again to go on from where it stopped, or download the rest to import later.',
  'deliveryPage.downloadTheRest': 'Download the rest',
  'deliveryPage.xlsxHint': 'With your edits, and without the failed rows',
  'deliveryPage.csvHint': 'The same, as plain text',
  'deliveryPage.done': 'Done',
  'deliveryPage.count': '{done, number} of {read, plural, one{# row} other{# rows}}',
  'deliveryPage.checkingEveryRow': 'Checking every row…',
  'deliveryPage.progress': 'Progress',
  'deliveryPage.stopped': 'The import stopped before its end',
  'deliveryPage.deliveredUpTo':
    '{delivered, plural, one{# row} other{# rows}} went in, up to row {number, number} of {sheet}.',
  'deliveryPage.noneDelivered': 'No row went in.',
  'deliveryPage.delivered': '{delivered, plural, one{# row} other{# rows}} went in.',
  'deliveryPage.failed':
    '{failed, plural, one{# row} other{# rows}} failed, and can be downloaded below.',
  'deliveryPage.leftOut': 'You left {skipped, plural, one{# row} other{# rows}} out.',

  'widgetApp.notFramed': 'This page is the inside of a dialog. Open it with launchRowgate.',
  'widgetApp.tryAgain': 'Try again',
  'widgetApp.unavailable': "The import can't be opened",
  'widgetApp.reconnecting':
    'Trying to reach the server again. A running import goes on from where it stopped.',
  'widgetApp.signedOut': 'You have been signed out',
  'widgetApp.templateTitle': 'Starting from nothing?',
  'widgetApp.templateHint': 'The template has the right columns.',
  'widgetApp.requiredFields': 'A new row needs {fields}.',

  'widgetSession.import': 'Import',
} as const;
