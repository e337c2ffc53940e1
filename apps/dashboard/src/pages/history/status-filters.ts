import type { ImportStatus } from '#protocol';

interface StatusFilter {
  /** As it stands in the address. */
  value: string;
  label: string;
  statuses?: ImportStatus[];
}

export const STATUS_FILTERS: StatusFilter[] = [
  { value: '', label: 'Any status' },
  { value: 'running', label: 'In progress', statuses: ['receiving', 'running', 'undoing'] },
  { value: 'completed', label: 'Completed', statuses: ['completed'] },
  { value: 'interrupted', label: 'Interrupted', statuses: ['interrupted'] },
  { value: 'failed', label: 'Failed', statuses: ['failed'] },
  { value: 'cancelled', label: 'Cancelled', statuses: ['cancelled'] },
  { value: 'undone', label: 'Undone', statuses: ['undone'] },
];
