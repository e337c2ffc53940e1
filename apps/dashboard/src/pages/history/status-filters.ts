import type { ImportStatus } from '#protocol';
import { t } from '../../i18n/text.js';

interface StatusFilter {
  /** As it stands in the address. */
  value: string;
  label: string;
  statuses?: ImportStatus[];
}

export const STATUS_FILTERS: StatusFilter[] = [
  { value: '', label: t('statusFilters.anyStatus') },
  {
    value: 'running',
    label: t('statusFilters.inProgress'),
    statuses: ['receiving', 'running', 'undoing'],
  },
  { value: 'completed', label: t('statusFilters.completed'), statuses: ['completed'] },
  { value: 'interrupted', label: t('statusFilters.interrupted'), statuses: ['interrupted'] },
  { value: 'failed', label: t('statusFilters.failed'), statuses: ['failed'] },
  { value: 'cancelled', label: t('statusFilters.cancelled'), statuses: ['cancelled'] },
  { value: 'undone', label: t('statusFilters.undone'), statuses: ['undone'] },
];
