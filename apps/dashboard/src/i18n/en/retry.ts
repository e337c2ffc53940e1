export const RETRY = {
  'retryPage.title': 'Fix the failed rows',
  'retryPage.subtitle':
    'Only the rows of {file} that failed are sent again, with the same settings. Any that you leave out can be retried later.',
  'retryPage.alreadyImported':
    'A file of failed rows, {file}, has since been imported. If it held these rows, leave them out here, or they may be stored twice.',
  'retryPage.back': 'Back to the result',
  'retryPage.retryTheRows': 'Retry the rows',
} as const;
