export const GENERAL = {
  'account.admin': 'Admin',
  'account.importer': 'Importer',
  'account.signedInAs': 'Signed in as {user}',
  'account.signOut': 'Sign out',
  'account.signOutNow': 'Sign out now?',
  'account.staySignedIn': 'Stay signed in',
  'account.signOutWarning':
    'Edits that you have not saved or imported are lost. An import that this tab is sending stops, and can be resumed later.',

  'announcements.closeTheNotice': 'Close the notice',

  'app.connecting': 'Connecting to the server…',

  'common.blank': 'blank',
  'common.list': '{items}',
  'common.doubtfulRow': '{reason} If it is right as it stands, keep it.',
  'common.blankValue': '(blank)',

  'connectionLostAlert.title': 'Connection lost',

  'confirmReplace.title': 'Replace every row?',
  'confirmReplace.goBack': 'Go back',
  'confirmReplace.replaceTheRows': 'Replace the rows',
  'confirmReplace.undoable': 'Undo can bring them back.',
  'confirmReplace.notUndoable': "That can't be undone.",
  'confirmReplace.removes':
    "This removes all {removes, plural, one{# row} other{# rows}} of {table}, and puts the file's in their place.",

  'crashBoundary.title': "This page can't be shown",
  'crashBoundary.reload': 'Reload',
  'crashBoundary.importRunning': 'A running import goes on, so let it end before you reload.',

  'deliverRows.checkStopped': 'The check of the rows was stopped.',
  'deliverRows.checkExpired': 'The check of the rows has expired.',

  'downloadMenu.excelWorkbook': 'Excel workbook',
  'downloadMenu.csvFile': 'CSV file',
  'downloadMenu.failed': 'The download failed',
  'downloadMenu.closeTheNotice': 'Close the notice',

  'draft.importerJustChanged':
    'Nothing was imported, since the importer has just been edited. Check the settings, and start again.',
  'draft.stillReading': 'The file is still being read. Start again in a moment.',

  'draftOutcome.unreadable': "The file can't be read.",
  'draftOutcome.noTarget': 'Choose where the rows go.',
  'draftOutcome.inSheet': '{sheet}: {reason}',

  'endings.undoStopped': 'Undo stopped',
  'endings.importUndone': 'Import undone',
  'endings.cancelled': '{kind, select, dry{Dry run cancelled} other{Import cancelled}}',
  'endings.failed': '{kind, select, dry{Dry run failed} other{Import failed}}',
  'endings.interrupted': '{kind, select, dry{Dry run interrupted} other{Import interrupted}}',
  'endings.needsFile': 'It needs its file to go on.',
  'endings.completed': '{kind, select, dry{Dry run completed} other{Import completed}}',
  'endings.someFailed':
    '{kind, select, dry{Dry run done, {failed, plural, one{# row} other{# rows}} failed} other{Import done, {failed, plural, one{# row} other{# rows}} failed}}',

  'fileReading.abandoned': 'The reading is no longer wanted.',

  'gates.signIn': 'Sign in',
  'gates.workIsKept': 'Your file and its settings are still here. Sign in to go on.',
  'gates.accessToken': 'Access token',
  'gates.askForToken':
    'Ask whoever runs this server for a token. They make one with <code>rowgate token create NAME</code>',
  'gates.noConnection': 'No connection',
  'gates.tryAgain': 'Try again',
  'gates.signedOutElsewhere': 'You were signed out in another tab.',

  'importWorker.notConnected': 'There is no connection to the server yet.',

  'leaveGuard.title': 'Leave without your changes?',
  'leaveGuard.stay': 'Stay',
  'leaveGuard.leave': 'Leave',
  'leaveGuard.warning': 'They have not been saved, and will be lost.',

  'missedEndings.title': 'While you were away',
  'missedEndings.markAsSeen': 'Mark as seen',
  'missedEndings.more': '{count, number} more are marked in the history.',

  'modes.createShort': 'Add',
  'modes.skipShort': 'Add or skip',
  'modes.upsertShort': 'Add or update',
  'modes.updateShort': 'Update',
  'modes.replaceShort': 'Replace all',
  'modes.create': 'Add new rows',
  'modes.createHint': 'A row that exists already fails.',
  'modes.skip': 'Add new rows, skip the rest',
  'modes.skipHint': 'A row that exists already stays as it is.',
  'modes.upsert': 'Add new rows, update the rest',
  'modes.upsertHint': 'Only the columns in the file change.',
  'modes.update': 'Only update existing rows',
  'modes.updateHint': 'A row that is not there yet fails.',
  'modes.replace': 'Replace all rows',
  'modes.replaceHint': 'The table is emptied first. If any row fails, nothing changes.',

  'navigation.main': 'Main',
  'navigation.newImport': 'New import',
  'navigation.history': 'History',
  'navigation.new': 'new',
  'navigation.importers': 'Importers',

  'notifyButton.granted':
    'While this tab stays open, your browser will tell you when an import ends.',
  'notifyButton.denied': "Notifications are off. The tab's title will still show the result.",
  'notifyButton.notifyMe': 'Notify me',

  'offerButton.use': 'Use {name}',

  'pager.previous': 'Previous',
  'pager.next': 'Next',
  'pager.range': '{first, number} to {last, number}',
  'pager.rangeOfTotal': '{first, number} to {last, number} of {total, number}',

  'pending.offline': 'Waiting for the server',
  'pending.offlineHint':
    'This page loads as soon as the connection is back. If that takes long, check your network and that the server is running.',
  'pending.tryAgain': 'Try again',
  'pending.loading':
    '{what, select, history{Loading the history} import{Loading the import} details{Loading the details} failures{Loading the failed rows} changes{Loading the changes} importer{Loading the importer} importers{Loading the importers} other{Loading the rows}}',
  'pending.failed':
    "{what, select, history{Couldn't load the history} import{Couldn't load the import} details{Couldn't load the details} failures{Couldn't load the failed rows} changes{Couldn't load the changes} importer{Couldn't load the importer} importers{Couldn't load the importers} other{Couldn't load the rows}}",

  'reviewSession.tooManyEdits':
    'A sheet can take {count, number} edits. Import it now, and fix the rest among its failed rows.',

  'rowSources.noFile': 'Choose the file to import.',

  'sheetOutcome.cutOff':
    'The file seems to be cut off in row {row}, so replacing would lose the rows that it lacks. Choose the whole file, or another mode.',
  'sheetOutcome.importerGone': '{label} is no longer there. Choose where the rows go.',
  'sheetOutcome.awaitsSaved':
    'Waiting for the server, which may remember how these columns were matched before.',
  'sheetOutcome.fixedDoubt': 'Say how to read the fixed value for {label}.',
  'sheetOutcome.noMode': 'Choose what to do with the rows.',
  'sheetOutcome.noKey': 'Choose what to match rows by.',
  'sheetOutcome.noKeyColumn': 'To match rows, the file needs a column for a unique field.',
  'sheetOutcome.keyColumns': 'To match rows, the file needs a column for {fields}.',
  'sheetOutcome.noRows':
    'There are no rows, so replacing would leave the table empty. If you mean that, allow an empty file.',
  'sheetOutcome.noFields': 'Choose a field for at least one column.',
  'sheetOutcome.missingFields': 'Choose a column or a fixed value for {fields}.',
  'sheetOutcome.doubt': 'Say how to read {columns}.',

  'shell.skipToContent': 'Skip to the content',
  'shell.reconnecting':
    'Trying to reach the server again. Keep this tab open: a running import goes on from where it stopped.',
  'shell.useDarkColours': 'Use dark colours',
  'shell.useLightColours': 'Use light colours',

  'statusBadge.waiting': 'Waiting',
  'statusBadge.sending': 'Sending',
  'statusBadge.undoing': 'Undoing',
  'statusBadge.undone': 'Undone',
  'statusBadge.importing': 'Importing',
  'statusBadge.interrupted': 'Interrupted',
  'statusBadge.completed': 'Completed',
  'statusBadge.cancelled': 'Cancelled',
  'statusBadge.failed': 'Failed',

  'steps.file': 'File',
  'steps.columns': 'Columns',
  'steps.review': 'Review',
  'steps.import': 'Import',
  'steps.result': 'Result',
  'steps.steps': 'Steps',

  'templateMenu.xlsxHint': 'With drop-downs for choices',
  'templateMenu.csvHint': 'The header and an example row',
  'templateMenu.template': 'Template',

  'typedRow.problem': 'In row {number}, {problem}',

  'valueMapping.yes': 'yes',
  'valueMapping.no': 'no',

  'waitingAlert.keepTabOpen': 'Keep this tab open: the import goes on from where it stopped.',
} as const;
