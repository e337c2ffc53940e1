export const IMPORTER = {
  'accessStore.importerOncreateAuthenticate':
    'The importer has `onCreate`, so `authenticate` must give a user that can be stored as JSON.',
  'admission.serverSpeaksVersion':
    'This server speaks version {limit} of the protocol. Reload, or upgrade the client.',
  'authorisation.senderMayNo': 'Its sender may no longer use it.',
  'authorisation.onlyAdminMay': 'Only an admin may create tables or edit importers.',
  'bindFields.needsColumnFile':
    '{importer} needs a column for {names}, and the file has none by that name.',
  'bindFields.noColumnFile': 'No column of the file is matched to a field of {importer}.',
  'bindFields.twice': 'Both {first} and {second} fill {place}. Leave one of them out.',
  'bindFields.badFixed': 'The fixed value "{value}" can\'t be used: {problem}',
  'cause.referenced': 'other rows refer to a value that it would change',
  'cause.trigger': 'a trigger left it out',
  'cause.foreignKey':
    'it refers to a missing row, or other rows refer to a value that it would change',
  'choiceFinder.fieldNotRelation': 'The field "{field}" of {importer} is not a relation.',
  'chooseKey.doesNotAllow': '{importer} does not allow the mode {mode}. It allows: {modes}.',
  'chooseKey.modeFindsRows':
    'The mode {mode} finds rows by {named}, so the file needs a column for that.',
  'chooseKey.keyNotField': 'The key "{part}" is not a field of {name}.',
  'chooseKey.cantKeyNo':
    "{named} can't be the key: it has no unique index, so it could find several rows. The unique keys of {table} are: {uniqueKeys}.",
  'chooseKey.modeFindsRowsBy':
    "The mode {mode} finds rows by a unique key, and the file's columns cover none. The unique keys of {table} are: {uniqueKeys}.",
  'codeImporter.columnTableDoes': 'Column {by} of table {table} does not exist.',
  'connectionGuard.signBeforeSending': 'Sign in before sending that much.',
  'decodeBatch.batchHoldsToo': 'The batch holds too many values. Send fewer rows at once.',
  'decodeBatch.batchMayAt': 'A batch may have at most {maxBatchRows} rows.',
  'decodeBatch.batchMayTake': 'A batch may take at most {maxBatchBytes} bytes.',
  'dryRun.triggers': "A dry run can't know what the triggers of {table} would change or refuse.",
  'dryRun.dependants': "A dry run can't know whether rows of {table} forbid changing {columns}.",
  'dryRun.partialKey':
    "A dry run can't know whether {columns} would still refer to a row of {table}.",
  'dryRun.blindSpots': '{sentences}',
  'fault.tableChanged':
    '{how, select, altered{Table {table} was altered in the meantime.} other{Table {table} was renamed or dropped in the meantime.}}',
  'fault.internal': "Something went wrong. The server's log says where.",
  'fault.database': 'The database reported an error: {words}',
  'fault.closed': 'connection closed',
  'fault.outage': "The database can't be reached ({code}). Check that it is running.",
  'findTables.tableDoesNot': 'Table {tableName} does not exist.',
  'frames.messageHoldsToo': 'The message holds too many values, or nests them too deeply.',
  'identify.accessTokenNot': 'The access token is not valid.',
  'identify.serverNeedsAccess': 'This server needs an access token.',
  'identify.accessTokenExpired': 'The access token has expired. Sign in again.',
  'identify.signCantChecked': "The sign-in can't be checked just now.",
  'import.notFileImport':
    'This is not the file that the import began with ({file}), or it has changed since. Resume with the original, or cancel the import and start a new one.',
  'importer.unfillable': "Column {column} of table {table} can't be filled from a spreadsheet.",
  'importer.noColumn': 'Column {column} of table {table} does not exist.',
  'importer.unknown': 'There is no importer or table "{name}".',
  'importer.none':
    'There is no importer or table "{name}". There is none that you may import into.',
  'importer.chooseOfMany': 'There is no importer or table "{name}". Choose one of: {names}, …',
  'importer.choose': 'There is no importer or table "{name}". Choose one of: {names}.',
  'importer.tableUsesEngine':
    'Table {table} uses the {nonTransactionalEngine} engine, which has no transactions, so an import could not be kept exact. Convert it to InnoDB.',
  'importer.columnTableNeeds':
    'Column {unfilled} ({sqlType}) of table {table} needs a value, and no field can give it one. Give the column a default.',
  'importer.noFieldFields': '{importer} has no field "{name}". Its fields are: {names}.',
  'importerEditor.definedCodeMust': '{name} is defined in code, so it must be changed there.',
  'importerEditor.settingsTooLarge': 'The settings are too large to store. Shorten their lists.',
  'importerEditor.hasNoField': '{importer} has no field "{name}".',
  'importerEditor.fieldListedTwice': 'The field "{name}" is listed twice.',
  'importerEditor.ruleCantUsed': 'A rule of "{name}" can\'t be used. {problem}',
  'importerEditor.cantKeyNo':
    "{key} can't be the key: it has no unique index, so it could find several rows.",
  'importerEditor.keyNotField': 'The key "{unknown}" is not a field of {importer}.',
  'importLifecycle.connectionNotSending':
    'This connection is not sending the import. It was interrupted, or resumed somewhere else.',
  'importRecords.thereNoImport': 'There is no import with the id {id}.',
  'key.severalFit': 'Rows could be matched by more than one unique key. Choose the key: {keys}.',
  'key.none': 'none',
  'limit.name': '{name}, or {flag}',
  'maintenance.serverStoppedWhile': 'The server stopped while it was receiving rows.',
  'memoryBudget.youSendingMany':
    'You are sending as many imports as this server takes from one user: {maxOpenImports} ({value}). Let one of them end first.',
  'movedRows.noLongerOne': 'It is no longer one of your rows.',
  'newRowValues.cantSetBy': "{field} can't be set by onCreate.",
  'newRowValues.needsAValue': '{field} needs a value.',
  'pendingRequests.serverShuttingDown': 'The server is shutting down.',
  'planCompiler.settingsEditsLarger':
    'The settings and edits are larger than the database can store in one piece. Correct the file itself.',
  'propertyValues.mustNumber': '{field} must be a number.',
  'propertyValues.moreDigitsThan': '{field} has more digits than can be handled exactly.',
  'propertyValues.mustYesNo': '{field} must be yes or no.',
  'propertyValues.mustDate': '{field} must be a date.',
  'propertyValues.wasConvertedSomething':
    "{field} was converted to something that its column can't hold.",
  'quota.fileBytes':
    "The file has more bytes than this server's limit of {limit, number} ({name}). Split it, or raise that.",
  'quota.rows':
    "The import has more rows than this server's limit of {limit, number} ({name}). Resume it once that is raised, or cancel it.",
  'quota.rowBytes':
    "The import's rows take more bytes than this server's limit of {limit, number} ({name}). Resume it once that is raised, or cancel it.",
  'quota.failures':
    "The import has more failed rows than this server's limit of {limit, number} ({name}). Resume it once that is raised, or cancel it.",
  'quota.parkedBytes':
    "Your background imports take more bytes than this server's limit of {limit, number} ({name}). Resume it once the others have ended or that is raised, or cancel it.",
  'reason.wouldRollBack':
    '{failed, plural, one{A row} other{# rows}} failed, so nothing would be imported.',
  'reason.rolledBack':
    '{failed, plural, one{A row} other{# rows}} failed, so nothing was imported.',
  'reason.undoStopped': 'The undo stopped before its end. {cause}',
  'reason.idle': 'Its sender sent nothing for {seconds} s ({limit}).',
  'reason.notSetUp': 'It could not be set up.',
  'references.rowNowRefers': 'A row of {table} now refers to it.',
  'relationsOf.referRowTogether':
    '{columns} refer to a row of {parent} together, so the file must give the key in all of them or in none.',
  'requestMeter.connectionMayAt':
    'A connection may have at most {limit} requests awaiting their answers. Slow down.',
  'requestMeter.connectionMayAtMost':
    'A connection may have at most {maxRequestRate} requests a second ({value}). Slow down.',
  'retention.wasNotResumed': 'It was not resumed in time.',
  'retryLinks.failedRowsImport': "The failed rows of import {id} can't be retried. {obstacle}",
  'reversal.importStillRunning':
    'The import is still running. Cancel it, and choose to undo its rows.',
  'revertChanges.deletedSinceImport': 'It has been deleted since the import updated it.',
  'revertChanges.valueImportSet': 'A value that the import set has been changed since.',
  'revertCreations.editedSinceImport': 'It has been edited since the import created it.',
  'row.noParent': '{fields} names no row: there is none in {table} with this {by}.',
  'row.severalParents': '{fields} could mean any of {count} rows in {table} with this {by}.',
  'row.duplicate':
    '{count, plural, =0{Another row already has this key.} other{Another row already has this {fields}.}}',
  'row.notFound': 'No stored row has this {fields}, so there is nothing to update.',
  'row.missingReference':
    '{count, plural, =0{A value refers to a row that is not in {table}.} other{{fields} refers to a row that is not in {table}.}}',
  'row.relatedTable': 'the related table',
  'row.checkFailed':
    '{count, plural, =0{The row does not pass the table\'s check "{check}".} other{{fields} does not pass the table\'s check "{check}".}}',
  'row.charset':
    "{count, plural, =0{A value has a character that its column's character set can't store.} other{{fields} has a character that its column's character set can't store.}}",
  'row.refused': 'The database refused this row: {cause}.',
  'row.ruleThrew': 'A rule could not be applied to this row: {words}',
  'row.onCreateFailed': 'The row could not be completed: {words}.',
  'row.incomplete': 'The row could not be completed: {problem}',
  'rowChecker.mustBlankNew': '{field} must be blank in a new row, which is given its own.',
  'rowUpdater.cantClearedSince': "{field} can't be cleared, since it is required.",
  'rowUpdater.cantChangedStored': "{field} can't be changed in a stored row.",
  'scope.subject': "The scope's {name} in {table}",
  'scope.noColumn': '{field} is not a column.',
  'scope.wrongKind': "{field} is a kind of column that can't be scoped.",
  'scope.blank': '{field} has no value.',
  'scope.altered': '{field} would be stored as another value.',
  'scopeValues.scopeCantUsed': "The scope of {name} can't be used: {error}.",
  'scratchArea.dryRunNeeds': 'A dry run needs a scratch table, which could not be made: {message}',
  'senderLease.connectionSenderWas': 'The connection to the sender was lost.',
  'serverLimits.serverNoRoom': 'The server has no room for that now. Send it again.',
  'signIn.unchecked': "The access token can't be checked just now. {cause}",
  'signIn.shortLivedToken': "A short-lived token can't be traded for another.",
  'signIn.accessTokenNot': 'The access token is not valid.',
  'signIn.accessTokenExpired': 'The access token has expired.',
  'signIn.accessTokenWas': 'The access token was revoked.',
  'signIn.accessTokenAnother': "The access token is another user's. Connect again.",
  'signInThrottle.tooManySign':
    'Too many sign-ins from your address have failed ({value}). Try again in a minute.',
  'source.column': '"{header}"',
  'source.fixed': 'the fixed value "{value}"',
  'tableCreator.databaseCouldNot': 'The database could not create {table}: {message}',
  'tableCreator.serverDoesNot': 'This server does not allow new tables.',
  'tableCreator.namesBeginRowgate':
    "Names that begin with rowgate_ are kept for Rowgate's own tables.",
  'tableCreator.importerNamedAlready': 'An importer is named {name} already.',
  'tableCreator.notAmongTables': '{name} is not among the tables that this server offers.',
  'tableDestination.cantReplacedAfter':
    "{table} can't be replaced after another sheet has gone into it.",
  'tableEmptier.cantReplacedEach':
    "{table} can't be replaced: each of its rows must refer to another, so they could not be put back. Use upsert instead.",
  'tableEmptier.cantReplacedRows':
    "{table} can't be replaced: rows of {table2} refer to its rows, and would be deleted, changed or left without them. Use upsert instead.",
  'tableEmptier.cantReplacedTrigger': "{table} can't be replaced: a trigger keeps its rows.",
  'tableEmptier.cantReplacedDeleting':
    "{table} can't be replaced: deleting some of its rows deletes others, which could not be put back.",
  'transitions.importEnded': 'The import has ended: it is {status}.',
  'undo.keyTaken':
    "{count, plural, =0{It can't be put back: another row now has its key.} other{It can't be put back: another row now has its {columns}.}}",
  'undo.parentGone': "It can't be put back: the row that it referred to is gone.",
  'undo.refused': 'The database refused to undo it: {cause}.',
  'undoPass.rowReferredCould': 'The row that it referred to could not be put back.',
  'undoPass.tableNoLonger': 'Table {name} no longer exists.',
  'undoPass.columnNoLonger':
    "Column {name} of {table} no longer exists, so later edits can't be told from the import's own.",
  'undoPass.noLongerUnique': '{key} is no longer a unique key of {table}.',
  'undoRecorder.newRowsWere':
    'New rows of {table} were not found under their keys, which a trigger may have changed.',
  'undoRecorder.tableNoAuto':
    "Table {table} has no auto-increment id, and no unique key that every row of the file must fill, so the new rows can't be told from others afterwards.",
  'undoRecorder.updatedRowsWere':
    'Updated rows of {table} were not found under their keys, which a trigger may have changed.',
  'undoStore.storedRowToo':
    "A stored row of {table} is too large to keep a copy of for undo. Raise the database's max_allowed_packet.",
  'undoTransitions.importCantUndone': "This import can't be undone. {obstacle}",
  'value.notEmail': '{field} must be an email address.',
  'value.notUrl': '{field} must be a web address.',
  'value.notWhole': '{field} must be a whole number.',
  'value.wrongFormat': '{field} is not in the expected format.',
  'value.notConverted': '{field} could not be converted: {words}.',
  'value.ownWords': '{field} {rest}.',
  'value.failsRule': '{field} does not pass the rule "{rule}".',
  'value.invalid': '{field} is not valid.',
} as const;
