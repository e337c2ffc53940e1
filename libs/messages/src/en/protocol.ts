export const PROTOCOL = {
  'newTable.exists': 'Table {name} exists already. Import into it, or choose another name.',
  'newTable.badName':
    '"{unsafe}" can\'t be a name. Use up to {limit} letters, digits and underscores, and begin with a letter.',
  'newTable.repeatedColumn': 'Two columns are named "{repeated}".',
  'newTable.noColumns': 'A table needs at least one column.',
  'newTable.unknownKey': 'The key "{unknown}" is not one of the columns.',

  'retry.dryRun': 'It was a dry run. Import the file itself.',
  'retry.notEnded': 'It has not ended. Let it finish, or cancel it.',
  'retry.undone': 'It was undone. Import the whole file again.',
  'retry.rolledBack': 'It was rolled back. Import the whole file again.',
  'retry.done': 'They have been retried already, by the import {retriedAs}.',

  'undo.dryRun': 'A dry run changes nothing, so there is nothing to undo.',
  'undo.expired': 'Its undo data has expired.',

  verbatim: '{text}',
} as const;
