/** The dialog's words, outside its frame. They take no parameters, so the loader needs no ICU library. */
export const DIALOG = {
  'dialog.title': 'Import',
  'dialog.loading': 'Loading…',
  'dialog.close': 'Close',
} as const;
