/** The dialog's words, outside its frame. They take no parameters, so the loader needs no ICU library. */
export const DIALOG = {
  'dialog.title': 'Import',
  'dialog.loading': 'Loading…',
  'dialog.close': 'Close',
  'browser.tooOld':
    'This browser is too old to import files. Use Chrome or Edge 111, Firefox 121, Safari 16.4, or a later version.',
} as const;
