/** Enough to take several seconds, so that there is something to watch and to cancel. */
export const SAMPLE_ROWS = 500_000;
export const SAMPLE_IMPORTER = 'customers';
