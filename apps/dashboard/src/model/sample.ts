import type { Conventions, ReadOptions } from '#protocol';

/** Enough to take several seconds, so that there is something to watch and to cancel. */
export const SAMPLE_SIZE = 500_000;
export const SAMPLE_IMPORTER = 'customers';
export const SAMPLE_HEADER = [
  'Email',
  'First name',
  'Last name',
  'Company',
  'Country',
  'Plan',
  'Balance',
  'Signed up on',
];
export const SAMPLE_READING = {
  encoding: 'utf-8',
  delimiter: ',',
  headerRow: 1,
} satisfies ReadOptions;
export const SAMPLE_CONVENTIONS: Conventions = { decimal: '.' };
