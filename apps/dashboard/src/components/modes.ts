import type { Mode } from '#protocol';
import { t } from '../i18n/text.js';

/** For lists, where a whole sentence has no room. */
export const MODE_NAMES: Record<Mode, string> = {
  create: t('modes.add'),
  skip: t('modes.addOrSkip'),
  upsert: t('modes.addOrUpdate'),
  update: t('modes.update'),
  replace: t('modes.replaceAll'),
};

export const MODE_TEXTS: Record<Mode, { label: string; description: string }> = {
  create: { label: t('modes.addNewRows'), description: t('modes.rowExistsAlready') },
  skip: {
    label: t('modes.addNewRowsSkip'),
    description: t('modes.rowExistsAlreadyStays'),
  },
  upsert: {
    label: t('modes.addNewRowsUpdate'),
    description: t('modes.onlyColumnsFile'),
  },
  update: { label: t('modes.onlyUpdateExisting'), description: t('modes.rowNotThere') },
  replace: {
    label: t('modes.replaceAllRows'),
    description: t('modes.tableEmptiedFirst'),
  },
};
