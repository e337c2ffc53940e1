import type { Mode } from '#protocol';

/** For lists, where a whole sentence has no room. */
export const MODE_NAMES: Record<Mode, string> = {
  create: 'Add',
  skip: 'Add or skip',
  upsert: 'Add or update',
  update: 'Update',
  replace: 'Replace all',
};

export const MODE_TEXTS: Record<Mode, { label: string; description: string }> = {
  create: { label: 'Add new rows', description: 'A row that exists already fails.' },
  skip: {
    label: 'Add new rows, skip the rest',
    description: 'A row that exists already stays as it is.',
  },
  upsert: {
    label: 'Add new rows, update the rest',
    description: 'Only the columns in the file change.',
  },
  update: { label: 'Only update existing rows', description: 'A row that is not there yet fails.' },
  replace: {
    label: 'Replace all rows',
    description: 'The table is emptied first. If any row fails, nothing changes.',
  },
};
