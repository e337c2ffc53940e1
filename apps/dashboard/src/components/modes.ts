import type { Mode } from '#protocol';
import { t } from '../i18n/text.js';

/** For lists, where a whole sentence has no room. */
export const MODE_NAMES: Record<Mode, string> = {
  create: t('modes.createShort'),
  skip: t('modes.skipShort'),
  upsert: t('modes.upsertShort'),
  update: t('modes.updateShort'),
  replace: t('modes.replaceShort'),
};

export const MODE_TEXTS: Record<Mode, { label: string; description: string }> = {
  create: { label: t('modes.create'), description: t('modes.createHint') },
  skip: {
    label: t('modes.skip'),
    description: t('modes.skipHint'),
  },
  upsert: {
    label: t('modes.upsert'),
    description: t('modes.upsertHint'),
  },
  update: { label: t('modes.update'), description: t('modes.updateHint') },
  replace: {
    label: t('modes.replace'),
    description: t('modes.replaceHint'),
  },
};
