export const RETRY = {
  'retryPage.fixFailedRows': 'Fix the failed rows',
  'retryPage.onlyRowsFailed':
    'Only the rows of {file} that failed are sent again, with the same settings.',
  'retryPage.backResult': 'Back to the result',
  'retryPage.retryTheRows': 'Retry the rows',
} as const;
