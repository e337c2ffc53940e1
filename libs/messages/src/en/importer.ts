export const IMPORTER = {
  'access.userNotJson':
    'The importer has `onCreate`, so `authenticate` must give a user that can be stored as JSON.',
  'access.withdrawn': 'Its sender may no longer use it.',
  'access.adminOnly': 'Only an admin may create tables or edit importers.',

  'batch.tooManyValues': 'The batch holds too many values. Send fewer rows at once.',
  'batch.tooManyRows': 'A batch may have at most {maxBatchRows} rows.',
  'batch.tooManyBytes': 'A batch may take at most {maxBatchBytes} bytes.',

  'cause.referenced': 'other rows refer to a value that it would change',
  'cause.rowTooWide': 'its values together take more room than a row of the table has',
  'cause.check': 'it does not pass the check "{check}"',
  'cause.duplicate':
    'a unique value would be repeated, by the row or by what a trigger writes for it',
  'cause.keyChanged': 'a trigger gives it another key',
  'cause.missingReference': 'it refers to a row that does not exist',
  'cause.valueChanged': '{column} would get another value than the one that it had',
  'cause.trigger': 'a trigger left it out',
  'cause.foreignKey':
    'it refers to a missing row, or other rows refer to a value that it would change',

  'createTable.failed': 'The database could not create {table}: {message}',
  'createTable.notAllowed': 'This server does not allow new tables.',
  'createTable.reservedName': "Names that begin with rowgate_ are kept for Rowgate's own tables.",
  'createTable.importerExists': 'An importer is named {name} already.',
  'createTable.notOffered': '{name} is not among the tables that this server offers.',

  'database.noJsonTable':
    'This database lacks JSON_TABLE, which Rowgate needs to find stored rows. It came with MySQL 8.0 and MariaDB 10.6.',
  'database.onlyCreates':
    'Only new rows can be imported here, with no dry run and no look-up in another table. {cause}',
  'dryRun.listeners':
    "A dry run can't know what the entity's listeners would refuse after a row is written.",
  'dryRun.triggers': "A dry run can't know what the triggers of {table} would change or refuse.",
  'dryRun.dependants': "A dry run can't know whether rows of {table} forbid changing {columns}.",
  'dryRun.partialKey':
    "A dry run can't know whether {columns} would still refer to a row of {table}.",
  'dryRun.blindSpots': '{sentences}',
  'dryRun.noScratchTable': 'A dry run needs a scratch table, which could not be made: {message}',

  'fault.tableChanged':
    '{how, select, altered{Table {table} was altered in the meantime.} other{Table {table} was renamed or dropped in the meantime.}}',
  'fault.internal': "Something went wrong. The server's log says where.",
  'fault.database': 'The database reported an error: {words}',
  'fault.closed': 'connection closed',
  'fault.outage': "The database can't be reached ({code}). Check that it is running.",

  'guard.empty':
    'There is no row to put into {importer}, so replacing would leave it empty. If you mean that, allow an empty file (--allow-empty).',
  'import.fileChanged':
    'This is not the file that the import began with ({file}), or it has changed since. Resume with the original, or cancel the import and start a new one.',
  'import.notSender':
    'This connection is not sending the import. It was interrupted, or resumed somewhere else.',
  'import.unknown': 'There is no import with the id {id}.',
  'import.planTooLarge':
    'The settings and edits are larger than the database can store in one piece. Correct the file itself.',
  'import.ended': 'The import has ended: it is {status}.',

  'importer.notRelation': 'The field "{field}" of {importer} is not a relation.',
  'importer.modeNotAllowed': '{importer} does not allow the mode {mode}. It allows: {modes}.',
  'importer.noRelationColumn': 'Column {by} of table {table} does not exist.',
  'importer.tree':
    "{entity} is a {kind} tree, which an import would leave out of step with its rows. It can only be updated, with `modes: ['update']` and no field for a node's parent.",
  'importer.noTable': 'Table {tableName} does not exist.',
  'importer.unfillable': "Column {column} of table {table} can't be filled from a spreadsheet.",
  'importer.noColumn': 'Column {column} of table {table} does not exist.',
  'importer.unknown': 'There is no importer or table "{name}".',
  'importer.none':
    'There is no importer or table "{name}". There is none that you may import into.',
  'importer.chooseOfMany': 'There is no importer or table "{name}". Choose one of: {names}, …',
  'importer.choose': 'There is no importer or table "{name}". Choose one of: {names}.',
  'importer.noTransactions':
    'Table {table} uses the {nonTransactionalEngine} engine, which has no transactions, so an import could not be kept exact. Convert it to InnoDB.',
  'importer.columnWithoutField':
    'Column {unfilled} ({sqlType}) of table {table} needs a value, and no field can give it one. Give the column a default.',
  'importer.unknownField': '{importer} has no field "{name}". Its fields are: {names}.',

  'key.missingColumn':
    'The mode {mode} finds rows by {named}, so the file needs a column for that.',
  'key.unknownField': 'The key "{part}" is not a field of {name}.',
  'key.notUnique':
    "{named} can't be the key: it has no unique index, so it could find several rows. The unique keys of {table} are: {uniqueKeys}.",
  'key.noneCovered':
    "The mode {mode} finds rows by a unique key, and the file's columns cover none. The unique keys of {table} are: {uniqueKeys}.",
  'key.severalFit': 'Rows could be matched by more than one unique key. The choices are: {keys}.',
  'key.none': 'none',
  'key.enforced': '{importer} matches rows only by {key}, so {named} cannot be the key.',

  'leftAlone.altered':
    'It is back, but the database has changed its {columns}, most likely by a trigger. Undo again once that is switched off.',
  'leftAlone.alteredAlong': 'It is back, but a trigger has changed its {columns} along the way.',
  'leftAlone.inexact': 'Its old value could not be copied exactly, so it keeps the new one.',
  'leftAlone.outOfScope': 'It is no longer one of your rows.',
  'leftAlone.referenced': 'A row of {table} now refers to it.',
  'leftAlone.deleted': 'It has been deleted since the import updated it.',
  'leftAlone.changed': 'A value that the import set has been changed since.',
  'leftAlone.edited': 'It has been edited since the import created it.',
  'leftAlone.keyTaken':
    "{count, plural, =0{It can't be put back: another row now has its key.} other{It can't be put back: another row now has its {columns}.}}",
  'leftAlone.parentGoneFrom':
    "It can't be put back: the row of {table} that its {columns} referred to is gone.",
  'leftAlone.parentGone': "It can't be put back: the row that it referred to is gone.",
  'leftAlone.refused': 'The database refused to undo it: {cause}.',
  'leftAlone.parentNotRestored': 'The row that it referred to could not be put back.',

  'limit.name': '{name}, or {flag}',
  'limit.openImports':
    'You are sending as many imports as this server takes from one user: {maxOpenImports} ({value}). Let one of them end first.',
  'limit.pendingRequests':
    'A connection may have at most {limit} requests awaiting their answers. Slow down.',
  'limit.requestRate':
    'A connection may have at most {maxRequestRate} requests a second ({value}). Slow down.',
  'limit.failedSignIns':
    'Too many sign-ins from your address have failed ({value}). Try again in a minute.',

  'listener.threw': '{words}.',
  'listener.leavesScope': "A listener of the entity gave it another tenant's {column}.",

  'mapping.missingColumns':
    '{importer} needs a column for {names}, and the file has none by that name.',
  'mapping.noColumns': 'No column of the file is matched to a field of {importer}.',
  'mapping.twice': 'Both {first} and {second} fill {place}. Leave one of them out.',
  'mapping.badFixed': 'The fixed value "{value}" can\'t be used: {problem}',
  'mapping.partialForeignKey':
    '{columns} refer to a row of {parent} together, so the file must give the key in all of them or in none.',

  'noUndo.createdRowsMoved':
    'New rows of {table} were not found under their keys, which a trigger may have changed.',
  'noUndo.noKey':
    "Table {table} has no auto-increment id, and no unique key that every row of the file must fill, so the new rows can't be told from others afterwards.",
  'noUndo.updatedRowsMoved':
    'Updated rows of {table} were not found under their keys, which a trigger may have changed.',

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

  'reason.serverStopped': 'The server stopped while it was receiving rows.',
  'reason.wouldRollBack':
    '{failed, plural, one{A row} other{# rows}} failed, so nothing would be imported.',
  'reason.rolledBack':
    '{failed, plural, one{A row} other{# rows}} failed, so nothing was imported.',
  'reason.nothingUndone': 'Nothing was undone. {cause}',
  'reason.crashes':
    'The server died {count} times during this job, perhaps for lack of memory. See to that before you go on.',
  'reason.undoStopped': 'The undo stopped before its end. {cause}',
  'reason.idle': 'Its sender sent nothing for {seconds} s ({limit}).',
  'reason.notSetUp': 'It could not be set up.',
  'reason.notResumed': 'It was not resumed in time.',
  'reason.senderLost': 'The connection to the sender was lost.',

  'replace.undoNeeded': '{why} To replace all the same, go on without undo (--without-undo).',
  'replace.afterOtherSheet': "{table} can't be replaced after another sheet has gone into it.",
  'replace.selfReferring':
    "{table} can't be replaced: each of its rows must refer to another, so they could not be put back. Use upsert instead.",
  'replace.referenced':
    "{table} can't be replaced: rows of {referrer} refer to its rows, and would be deleted, changed or left without them. Use upsert instead.",
  'replace.keptByTrigger': "{table} can't be replaced: a trigger keeps its rows.",
  'replace.cascades':
    "{table} can't be replaced: deleting some of its rows deletes others, which could not be put back.",

  'request.wrongVersion':
    'This server speaks version {version} of the protocol. Reload, or upgrade the client.',
  'request.tooLargeBeforeSignIn': 'Sign in before sending that much.',
  'request.tooComplex': 'The message holds too many values, or nests them too deeply.',
  'request.serverStopping': 'The server is shutting down.',
  'request.serverBusy': 'The server has no room for that now. Send it again.',

  'retry.refused': "The failed rows of import {id} can't be retried. {obstacle}",

  'row.noParent': '{fields} names no row: there is none in {table} with this {by}.',
  'row.parentNotAllowed': '{field} names a row that is not allowed. {problem}',
  'row.severalParents': '{fields} could mean any of {count} rows in {table} with this {by}.',
  'row.duplicate':
    '{count, plural, =0{Another row already has this key.} other{Another row already has this {fields}.}}',
  'row.notFound': 'No stored row has this {fields}, so there is nothing to update.',
  'row.missingReference':
    '{count, plural, =0{A value refers to a row that is not in {table}.} other{{fields} refers to a row that is not in {table}.}}',
  'row.relatedTable': 'the related table',
  'row.checkFailed':
    '{count, plural, =0{The row does not pass the table\'s check "{check}".} one{{fields} does not pass the table\'s check "{check}".} other{{fields} together do not pass the table\'s check "{check}".}}',
  'row.charset':
    "{count, plural, =0{A value has a character that its column's character set can't store.} other{{fields} has a character that its column's character set can't store.}}",
  'row.refused': 'The database refused this row: {cause}.',
  'row.ruleThrew': 'A rule could not be applied to this row: {words}',
  'row.onCreateFailed': 'The row could not be completed: {words}.',
  'row.incomplete': 'The row could not be completed: {problem}',

  'scope.subject': "The scope's {name} in {table}",
  'scope.noColumn': '{field} is not a column.',
  'scope.wrongKind': "{field} is a kind of column that can't be scoped.",
  'scope.blank': '{field} has no value.',
  'scope.altered': '{field} would be stored as another value.',
  'scope.unusable': "The scope of {name} can't be used: {error}.",

  'settings.definedInCode': '{name} is defined in code, so it must be changed there.',
  'settings.tooLarge': 'The settings are too large to store. Shorten their lists.',
  'settings.unknownField': '{importer} has no field "{name}".',
  'settings.repeatedField': 'The field "{name}" is listed twice.',
  'settings.badRule': 'A rule of "{name}" can\'t be used. {problem}',
  'settings.requiredAutomatic': 'The database numbers "{name}" itself, so it can\'t be required.',
  'settings.sharedAlias': 'The alias "{alias}" of "{name}" also means the field "{other}".',
  'settings.noKeyToEnforce': 'Name the key that is to be enforced.',
  'settings.modesNeedKey': 'Each of these modes needs a key, and {table} has no unique index.',
  'settings.changed':
    'Someone else has changed the settings of {name} since you read them. Nothing was saved.',
  'settings.labelByColumn': '{label} ({by})',
  'settings.labelById': '{label} (ID)',
  'settings.keyNotUnique':
    "{key} can't be the key: it has no unique index, so it could find several rows.",
  'settings.unknownKey': 'The key "{unknown}" is not a field of {importer}.',

  'signIn.invalid': 'The access token is not valid.',
  'signIn.tokenNeeded': 'This server needs an access token.',
  'signIn.expiredSignInAgain': 'The access token has expired. Sign in again.',
  'signIn.unavailable': "The sign-in can't be checked just now.",
  'signIn.unchecked': "The access token can't be checked just now. {cause}",
  'signIn.notTradable': "A short-lived token can't be traded for another.",
  'signIn.expired': 'The access token has expired.',
  'signIn.revoked': 'The access token was revoked.',
  'signIn.otherUser': "The access token is another user's. Connect again.",

  'source.column': '"{header}"',
  'source.fixed': 'the fixed value "{value}"',

  'undo.replacedSince': 'Import {id} has replaced the rows of {table} since. Undo that one first.',
  'undo.replacedForGood':
    "Import {id} has replaced the rows of {table} since, and can't be undone itself.",
  'undo.recreatedSince':
    'Import {id} has created some of the same rows in {table} again since. Undo that one first.',
  'undo.rowWouldBeMissing': 'The row {key} would be missing from {table}. {why}',
  'unrestorable.rows':
    "Undo can't put back {count, plural, one{# row} other{# rows}} of {table}. {causes}",
  'unrestorable.cause': '{count, plural, one{In # row} other{In # rows}}, {cause}.',
  'unrestorable.orphan': '{columns} refers to a row that is not in {table}',
  'unrestorable.invalid': '{column} holds a value that the column no longer takes',
  'unrestorable.inexact': "{column} holds a value that can't be copied exactly",
  'unrestorable.tooLarge': "there is more than the database's max_allowed_packet lets undo keep",
  'undo.stillRunning': 'The import is still running. Cancel it, and choose to undo its rows.',
  'undo.tableGone': 'Table {name} no longer exists.',
  'undo.columnGone':
    "Column {name} of {table} no longer exists, so later edits can't be told from the import's own.",
  'undo.keyGone': '{key} is no longer a unique key of {table}.',
  'undo.rowTooLarge':
    "A stored row of {table} is too large to keep a copy of for undo. Raise the database's max_allowed_packet.",
  'undo.impossible': "This import can't be undone. {obstacle}",

  'value.notForOnCreate': "{field} can't be set by onCreate.",
  'value.missingInNewRow': '{field} needs a value.',
  'value.inexactNumber': '{field} has more digits than can be handled exactly.',
  'value.notDateProperty': '{field} must be a date.',
  'value.badConversion': "{field} was converted to something that its column can't hold.",
  'value.mustBeBlank': '{field} must be blank in a new row, which is given its own.',
  'value.notInsertable': "{field} can't be set in a new row.",
  'value.commaInItem': "{field} has an item with a comma, which its column's list can't hold.",
  'value.convertedToNothing': '{field} could not be converted: the importer has no value for it.',
  'value.notClearable': "{field} can't be cleared, since it is required.",
  'value.readOnly': "{field} can't be changed in a stored row.",
  'value.notEmail': '{field} must be an email address.',
  'value.notUrl': '{field} must be a web address.',
  'value.wrongFormat': '{field} is not in the expected format.',
  'value.notConverted': '{field} could not be converted: {words}.',
  'value.ownWords': '{field} {rest}.',
  'value.failsRule': '{field} does not pass the rule "{rule}".',
  'value.invalid': '{field} is not valid.',
} as const;
